name: Limbic
version: "@VERSION@"
slug: limbic
description: Forecasts your house's load and solar power, and starts out knowing its history
arch:
  - aarch64
  - amd64
startup: application
homeassistant_api: true
services:
  - mqtt:need
map:
  - addon_config:rw
ingress: true
ingress_port: 8099
panel_icon: mdi:chart-bell-curve-cumulative
uart: true
timeout: 20
options: {}
schema: {}
