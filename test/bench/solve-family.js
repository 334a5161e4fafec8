/** A process that builds and solves the large model of the family named, within the seconds given. */
import { MdpBuilder, solve } from "../../dist/index.js";
import { FAMILIES, familyModel } from "../support/families/index.js";

const [name, seconds] = process.argv.slice(2);
solve(familyModel(name, FAMILIES[name].large, new MdpBuilder()), { timeLimit: Number(seconds) });
