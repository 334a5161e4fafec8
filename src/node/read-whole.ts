/** Models in the formats that are read whole: all but CSV. */
import type { FormatOptions } from "../io/mdp/formats.js";
import { READERS, type OtherFormat } from "../io/mdp/readers.js";
import { Source } from "../io/mdp/source.js";
import type { Mdp } from "../mdp/model/mdp.js";
import { locate } from "../support/errors.js";
import type { Run } from "../support/run.js";
import { bytesOf } from "./bytes.js";
import { addLabelsBeside } from "./labels-beside.js";
import { nameOf } from "./paths.js";
import { rewardsBeside } from "./rewards-beside.js";
import { readText } from "./text.js";
import { asUtf8 } from "./utf8.js";

/** Without a list of reward files, those of a .tra file are looked for beside it, as its labels always are. */
export async function readWhole(
  path: string | URL,
  format: OtherFormat,
  rewards: readonly (string | URL)[] | undefined,
  options: FormatOptions & { readonly encoding?: string },
  run: Run,
): Promise<Mdp> {
  const open = async (name: string | URL): Promise<Source> => {
    const [file, bytes] = [nameOf(name), bytesOf(name, run)];
    const chunks = options.encoding === undefined ? bytes : asUtf8(bytes, options.encoding, file);
    return new Source(await readText(chunks, file, run.tick), file, run.tick);
  };
  const source = await open(path);
  const found =
    format === "tra" && rewards === undefined && path !== "-" ? await rewardsBeside(path) : undefined;
  const sources: Source[] = [];
  for (const name of rewards ?? found?.files ?? []) sources.push(await open(name));
  const mdp = READERS[format](source, options, sources);
  if (format === "tra" && path !== "-") await addLabelsBeside(mdp, path, open);
  if (found === undefined) return mdp;
  return Object.assign(mdp, { warnings: [...mdp.warnings, locate(found.warning, { file: source.file })] });
}
