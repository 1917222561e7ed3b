format: 1
chip: gn1621
package: sop24
bias: 1/2
commons: 4
artwork: drawn.svg
icons: {sun: [9, 0], moon: [9, 3]}
