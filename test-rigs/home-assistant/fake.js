// A stand-in for Home Assistant and its Supervisor, on loopback. It refuses what they refuse.
// Usage: node fake.js PORT HOME.json. A test steers it with POST /fake; GET /fake lists the commands that it has had.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { WebSocketServer } from "ws";

const home = JSON.parse(readFileSync(process.argv[3]));
const heard = [];
const subscriptions = new Set();
const DAY = 86_400_000;
const UNITS = { energy: { Wh: 1, kWh: 1e3, MWh: 1e6 }, power: { W: 1, kW: 1e3 }, temperature: { "°C": 1 } };
const FEATURES = { daily: 1, hourly: 2, twice_daily: 4 };

const refuse = (code, message) => {
  throw { code, message };
};
const compressed = ({ state, attributes }) => ({ s: state, a: attributes, c: "01J", lc: Date.now() / 1000 });

function statistics({ statistic_ids: ids, start_time: start, end_time: end, period, types, units = {} }) {
  if (!ids?.length || !["5minute", "hour"].includes(period)) refuse("invalid_format", "Bad statistics request");
  if (Number.isNaN(Date.parse(start))) refuse("invalid_start_time", "Invalid start_time");
  const length = period === "hour" ? 3_600_000 : 300_000;
  const from = Math.max(Date.parse(start), period === "hour" ? 0 : Date.now() - 10 * DAY);
  const result = {};
  for (const id of ids.filter((known) => home.statistics[known])) {
    const { type, unit, first, step, values } = home.statistics[id];
    const kind = Object.keys(UNITS).find((name) => UNITS[name][unit]);
    if (units[kind] && !UNITS[kind][units[kind]]) refuse("invalid_format", "Bad unit");
    const factor = units[kind] ? UNITS[kind][unit] / UNITS[kind][units[kind]] : 1;
    const rows = [];
    // A row is written ten seconds after its period, and none while the entity is unavailable.
    for (let at = Math.ceil(from / length) * length; at < Date.parse(end) && at + length + 10_000 < Date.now(); at += length) {
      const place = Math.floor((at - first) / step);
      const known = place < 0 ? [] : values.slice(place, place + Math.ceil(length / step)).filter((value) => value !== null);
      const mean = (factor * known.reduce((sum, value) => sum + value, 0)) / known.length;
      const value = type === "mean" ? mean : (mean * length) / 3_600_000;
      if (known.length) {
        rows.push({ start: at, end: at + length, ...Object.fromEntries(types.map((key) => [key, key === type ? value : null])) });
      }
    }
    if (rows.length) result[id] = rows;
  }
  return result;
}

// Each has the keys that it allows, and returns its result.
const commands = {
  supported_features: [["features"], () => null],
  get_config: [[], () => ({ time_zone: home.zone, state: home.starting ? "STARTING" : "RUNNING", version: "2026.6.0", currency: "EUR" })],
  get_states: [[], () => Object.entries(home.states).map(([id, state]) => ({ entity_id: id, ...state }))],
  "energy/get_prefs": [[], () => home.prefs ?? refuse("not_found", "No prefs")],
  "energy/solar_forecast": [[], () => home.solarForecast ?? {}],
  "recorder/statistics_during_period": [
    ["start_time", "end_time", "statistic_ids", "period", "units", "types"],
    (message) => (home.starting ? refuse("unknown_command", "Unknown command.") : statistics(message)),
  ],
  subscribe_entities: [
    ["entity_ids"],
    ({ entity_ids: ids }, subscription) => {
      if (ids?.some((id) => !/^[a-z0-9_]+\.[a-z0-9_]+$/.test(id))) refuse("invalid_format", "Bad entity ID");
      subscription.wants = (id) => !ids?.length || ids.includes(id);
      const states = Object.entries(home.states).filter(([id]) => subscription.wants(id));
      subscription.first = { a: Object.fromEntries(states.map(([id, state]) => [id, compressed(state)])) };
    },
  ],
  "weather/subscribe_forecast": [
    ["entity_id", "forecast_type"],
    ({ entity_id: id, forecast_type: type }, subscription) => {
      if (!home.states[id]) refuse("invalid_entity_id", `Weather entity not found: ${id}`);
      if (!(home.states[id].attributes.supported_features & FEATURES[type])) refuse("forecast_not_supported", type);
      subscription.first = { type, forecast: home.forecast };
    },
  ],
  // A switch that is missing or unavailable is passed over in silence. Prices are only given to one who asks for a response.
  call_service: [
    ["domain", "service", "service_data", "target", "return_response"],
    ({ domain, service, service_data: data = {}, target, return_response: answers }) => {
      if (domain === "switch" && /^turn_(on|off)$/.test(service) && !answers) {
        if (["on", "off"].includes(home.states[target.entity_id]?.state)) change(target.entity_id, { state: service.slice(5) });
        return { context: {} };
      }
      const responses = home.responses?.[`${domain}.${service}`] ?? refuse("not_found", "Service not found.");
      if (!answers) refuse("service_validation_error", "The action requires responses");
      return { context: {}, response: responses[Object.values(data).join(" ")] ?? refuse("service_validation_error", "No prices") };
    },
  ],
  unsubscribe_events: [
    ["subscription"],
    ({ subscription: id }, { socket }) => {
      const found = [...subscriptions].find((other) => other.socket === socket && other.id === id);
      if (!subscriptions.delete(found)) refuse("not_found", "Subscription not found.");
    },
  ],
};

function answer(socket, { id, type, ...fields }, send) {
  heard.push(type);
  try {
    if (!(id > socket.lastId)) refuse("id_reuse", "Identifier values have to increase.");
    socket.lastId = id;
    if (type === "ping") return send({ id, type: "pong" });
    const [keys, run] = commands[type] ?? refuse("unknown_command", "Unknown command.");
    if (Object.keys(fields).some((key) => !keys.includes(key))) refuse("invalid_format", "Extra keys not allowed");
    const subscription = { socket, id, tell: (event) => send({ id, type: "event", event }) };
    send({ id, type: "result", success: true, result: run(fields, subscription) ?? null });
    if (subscription.first) {
      subscriptions.add(subscription);
      subscription.tell(subscription.first);
    }
  } catch ({ code, message }) {
    send({ id, type: "result", success: false, error: { code, message } });
  }
}

// Only what has changed is sent. A state of null removes the entity.
function change(id, next) {
  const before = home.states[id];
  let event = { r: [id] };
  if (next === null) {
    delete home.states[id];
  } else {
    home.states[id] = { ...before, ...next };
    const difference = { "+": { lc: Date.now() / 1000, s: next.state === before?.state ? undefined : next.state, a: next.attributes } };
    event = before ? { c: { [id]: difference } } : { a: { [id]: compressed(home.states[id]) } };
  }
  [...subscriptions].filter((subscription) => subscription.wants?.(id)).forEach((subscription) => subscription.tell(event));
}

const server = createServer(async (request, response) => {
  const reply = (status, body) => response.writeHead(status).end(JSON.stringify(body));
  if (request.url === "/services/mqtt") {
    if (request.headers.authorization !== `Bearer ${home.token}`) return reply(401, {});
    return home.mqtt ? reply(200, { result: "ok", data: home.mqtt }) : reply(400, { result: "error" });
  }
  if (request.url !== "/fake") return reply(404, {});
  let body = "";
  for await (const part of request) body += part;
  const { states = {}, ...others } = JSON.parse(body || "{}");
  Object.entries(states).forEach(([id, next]) => change(id, next));
  Object.assign(home, others);
  if (others.down) sockets.clients.forEach((socket) => socket.terminate());
  reply(200, heard);
});

const sockets = new WebSocketServer({
  server,
  verifyClient: ({ req }, done) => done(!home.down && /^\/(api|core)\/websocket$/.test(req.url), home.down ? 502 : 404),
});
sockets.on("connection", (socket) => {
  const send = (message) => socket.send(JSON.stringify(message));
  socket.on("error", () => {});
  socket.on("close", () => subscriptions.forEach((one) => one.socket === socket && subscriptions.delete(one)));
  send({ type: "auth_required", ha_version: "2026.6.0" });
  socket.once("message", (text) => {
    const { type, access_token: token } = JSON.parse(text);
    heard.push(type);
    if (type !== "auth" || token !== home.token) {
      send({ type: "auth_invalid", message: "Invalid access token or password" });
      return socket.close();
    }
    socket.lastId = 0;
    send({ type: "auth_ok", ha_version: "2026.6.0" });
    socket.on("message", (command) => answer(socket, JSON.parse(command), send));
  });
});
server.listen(Number(process.argv[2]), "127.0.0.1", () => console.error("listening"));
