// Connects Home Assistant's own client to a server, and prints what it decodes, as lines of JSON.
// Its arguments are the address and the token.
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
globalThis.WebSocket = require("ws");
const client = require("home-assistant-js-websocket");
const tell = (what, value) => console.log(JSON.stringify([what, value]));
const [url, token] = process.argv.slice(2);

let connection;
try {
  connection = await client.createConnection({ auth: client.createLongLivedTokenAuth(url, token) });
} catch (error) {
  tell("refused", error === client.ERR_INVALID_AUTH);
  process.exit();
}
await connection.ping();
tell("response", (await client.callService(connection, "weather", "get", {}, undefined, true)).response);
await client.callService(connection, "no", "such").catch((error) => tell("error", error.code));
await connection.subscribeMessage((event) => tell("template", event), {
  type: "render_template",
  template: "{{ t }}",
});
client.subscribeEntities(connection, (entities) => tell("entities", entities));
