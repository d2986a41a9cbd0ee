/** Reads a user's table a slice at a time. The first message is the compiled module. */

import { initSync, read } from "../../generated/reader.js";
import type { ReadReply, ReadRequest } from "./messages.js";

function send(reply: ReadReply): void {
  self.postMessage(reply);
}

self.onmessage = ({ data }: MessageEvent<WebAssembly.Module | ReadRequest>): void => {
  if (!("file" in data)) {
    initSync({ module: data });
    return;
  }
  const { file, options } = data;
  let position = 0;
  const next = (most: number): Uint8Array => {
    const bytes = new Uint8Array(
      new FileReaderSync().readAsArrayBuffer(file.slice(position, position + most)),
    );
    position += bytes.length;
    send({ progress: position / file.size });
    return bytes;
  };
  try {
    send(read(next, file.size, options, (preview) => send({ preview })));
  } catch (cause) {
    const refusal = cause instanceof Error && "field" in cause;
    send({
      error: refusal ? cause.message : "The file could not be read: it is damaged or too large.",
    });
  }
};
