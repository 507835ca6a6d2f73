// Talks to the stand-in through Home Assistant's own client, and prints what that makes of it.
// Usage: node official-client.js URL TOKEN ENTITY
import * as client from "home-assistant-js-websocket";
import WebSocket from "ws";

globalThis.WebSocket = WebSocket;
const [url, token, entity] = process.argv.slice(2);
const connect = (secret) => client.createConnection({ auth: client.createLongLivedTokenAuth(url, secret) });

console.log("wrong token refused:", (await connect("wrong").catch((error) => error)) === client.ERR_INVALID_AUTH);
const connection = await connect(token);
await connection.ping();
console.log("zone:", (await client.getConfig(connection)).time_zone);
console.log("no such command:", await connection.sendMessagePromise({ type: "none" }).catch((error) => error.code));
const unsubscribe = await connection.subscribeMessage(({ forecast }) => console.log("forecasts:", forecast.length), {
  type: "weather/subscribe_forecast",
  entity_id: "weather.home",
  forecast_type: "hourly",
});
await unsubscribe();
client.subscribeEntities(connection, (states) => {
  console.log("state:", states[entity]?.state, states[entity]?.attributes.unit_of_measurement);
  if (!states[entity]) connection.close();
});
