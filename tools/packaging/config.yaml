# The service's configuration. After a change: segbridge check /etc/segbridge/config.yaml
# Pages are taken up by 'systemctl reload segbridge', and the layout and bus by a restart.
format: 1
layout: six-digit
bus: sim  # On a Raspberry Pi: gpio:cs=GPIO8,wr=GPIO11,data=GPIO10
pages:
  - show:
      main: {time: auto}
