// The WebAssembly instance of this worker.

import { request } from "../../wasm/rbeth.js";
import { Failure, type Problem, type Requests } from "./api";

export function send(message: object): unknown {
  const answer = JSON.parse(request(JSON.stringify(message))) as { ok: unknown } | { error: Problem };
  if ("error" in answer) throw new Failure(answer.error);
  return answer.ok;
}

export function ask<Name extends keyof Requests>(name: Name, fields: Requests[Name]["fields"]) {
  return send({ do: name, ...fields }) as Requests[Name]["answer"];
}
