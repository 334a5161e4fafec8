/** The readers of the formats that are not CSV. */
import type { Mdp } from "../../mdp/model/mdp.js";
import { readCassandra } from "./cassandra/reader.js";
import { readDrn } from "./drn/reader.js";
import type { FormatOptions, MdpFormat } from "./formats.js";
import { readGymnasium } from "./gymnasium.js";
import type { Source } from "./source.js";
import { readTra } from "./tra/reader.js";

export type OtherFormat = Exclude<MdpFormat, "csv">;

type Reader = (source: Source, options: FormatOptions, rewards: readonly Source[]) => Mdp;

export const READERS: Readonly<Record<OtherFormat, Reader>> = {
  tra: readTra,
  drn: readDrn,
  cassandra: readCassandra,
  gymnasium: readGymnasium,
};
