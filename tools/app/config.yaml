name: Limbic
version: "@VERSION@"
slug: limbic
description: Forecasts your house's load and solar power, runs a switch when power is cheap, and warns before a peak
arch:
  - aarch64
  - amd64
# Entity ids in MQTT discovery need it.
homeassistant: "2025.10.0"
startup: application
homeassistant_api: true
services:
  - mqtt:want
map:
  - app_config:rw
ingress: true
ingress_port: 8099
panel_icon: mdi:chart-bell-curve-cumulative
uart: true
timeout: 20
options:
  leave_out: []
schema:
  peak_cap: int(100,1000000)?
  leave_out:
    - match(^sensor\.[a-z0-9]+(_[a-z0-9]+)*$)
  price_entity: match(^sensor\.[a-z0-9]+(_[a-z0-9]+)*$)?
  switch: match(^(switch|input_boolean)\.[a-z0-9]+(_[a-z0-9]+)*$)?
  switch_power: int(1,100000)?
  switch_hours: float(0.25,20)?
  switch_by: match(^([01][0-9]|2[0-3]):[0-5][0-9]$)?
  notify_action: match(^notify\.(?!send_message$)[a-z0-9_]+$)?
  mqtt_url: match(^(tcp|ssl)://[A-Za-z0-9.-]+:[0-9]+$)?
  mqtt_username: str?
  mqtt_password: password?
