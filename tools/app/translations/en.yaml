configuration:
  peak_cap:
    name: Peak cap
    description: In W. An alarm is raised when a quarter-hour is heading above it, and the planned switch stays under it.
  leave_out:
    name: Appliances to leave out
    description: Sensors of power or energy that the load forecast should not contain, such as a car's charger.
  price_entity:
    name: Price entity
    description: A sensor with the coming prices in its attributes, as Nord Pool, ENTSO-e and EPEX Spot have.
  switch:
    name: Switch to plan
    description: It is turned on when power costs least. That needs a price entity, or a fixed price in the Energy dashboard.
  switch_power:
    name: Its power
    description: In W. 2000 if left empty.
  switch_hours:
    name: Its hours a day
    description: 3 if left empty.
  switch_by:
    name: Done by
    description: The time by which it has had its hours. 07:00 if left empty.
  notify_action:
    name: Notify action
    description: Who is told of alarms, such as notify.mobile_app_my_phone.
  mqtt_url:
    name: Broker
    description: Such as tcp://192.168.1.5:1883. Leave it empty for the Mosquitto broker app, or for none.
  mqtt_username:
    name: The broker's user
  mqtt_password:
    name: The broker's password
