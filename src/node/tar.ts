/** The one file in a tar archive, which is how Storm packs a model. Nothing is written to disk. */
import { createTarDecoder, type TarHeader } from "modern-tar";
import { InputError, quote } from "../support/errors.js";
import { asWebStream, type Chunks } from "./bytes.js";

/** Headers, padding and what is passed over. It is bounded here, since no reader sees it. */
const MAX_OTHER_MEGABYTES = 16;

/** Unless `isWhole`, the archive may break off anywhere. */
export async function* fromTar(archive: Chunks, file: string, isWhole = true): Chunks {
  let [read, given] = [0, 0];
  let failure: unknown;
  async function* counted(): Chunks {
    try {
      for await (const chunk of archive) {
        if (read - given > MAX_OTHER_MEGABYTES * 2 ** 20) {
          throw new InputError(`the tar archive holds more than ${MAX_OTHER_MEGABYTES} MB beside its file`, {
            file,
          });
        }
        read += chunk.length;
        yield chunk;
      }
    } catch (error) {
      failure = error;
      throw error;
    }
  }
  const entries = asWebStream(counted()).pipeThrough(createTarDecoder({ strict: isWhole }));
  let name: string | undefined;
  try {
    for await (const { header, body } of entries) {
      if (!isContent(header)) {
        // To cancel a short body would cut off the next one, which the decoder has already begun.
        await body.pipeTo(new WritableStream());
        continue;
      }
      if (name !== undefined) {
        const cause = `the tar archive holds several files, such as ${quote(name)} and ${quote(header.name)}`;
        throw new InputError(`${cause}; unpack it, and name the one to read`, { file });
      }
      name = header.name;
      for await (const chunk of body) {
        given += chunk.length;
        yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
      }
    }
  } catch (error) {
    if (error === failure || error instanceof InputError) throw error;
    throw new InputError(`the tar archive is damaged: ${(error as Error).message}`, { file });
  }
  if (name === undefined) throw new InputError("the tar archive holds no file", { file });
}

/** Not a folder or a link, nor the attributes that macOS keeps beside each file. */
function isContent({ type, name }: TarHeader): boolean {
  return type === "file" && !/(^|\/)\._[^/]*$/.test(name);
}
