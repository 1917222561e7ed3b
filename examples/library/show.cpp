// Shows a number, and prints the RAM that it makes.
#include <segbridge/segbridge.hpp>

#include <iostream>

int main() {
  segbridge::Display display("six-digit", "sim");
  display.show("12.345");
  for (const int nibble : display.ram()) std::cout << nibble << ' ';
}
