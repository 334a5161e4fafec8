/** What a DRN file says before "@model": sections that start with "@", each with its value on the same line or below. */
import { quote } from "../../../support/errors.js";
import { modelType, type ModelType } from "../draft.js";
import { MAX_ENTRIES, type Source } from "../source.js";

export const MAX_REWARD_MODELS = 1000;
const SINGLE_VALUED = ["type", "value_type", "reward_models", "nr_states", "nr_choices"];
const SECTIONS = [...SINGLE_VALUED, "parameters", "placeholders"];

/** What stands before and after the first colon. */
export function cutAtColon(text: string): [string, string] {
  const at = text.indexOf(":");
  return at < 0 ? [text, ""] : [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

export class DrnHeader {
  type: ModelType | undefined;
  isFromPrism = false;
  states: number | undefined;
  choices: number | undefined;
  readonly rewardModels: string[] = [];
  private readonly placeholders = new Map<string, string>();
  /** For each section with one value, that value and its line. */
  private readonly given = new Map<string, { readonly text: string; readonly line: number }>();
  private section = "";

  constructor(private readonly source: Source) {}

  read(line: string): void {
    const opening = /^\s*@([^\s:]*)\s*:?\s*/.exec(line);
    if (opening === null) return this.readValue(line);
    this.section = opening[1];
    if (!SECTIONS.includes(this.section))
      throw this.source.error(`there is no section ${quote(line.trim())}`);
    const value = line.slice(opening[0].length).trim();
    if (value !== "") this.readValue(value);
  }

  /** What a placeholder stands for, or any other word itself. */
  resolve(word: string): string {
    return (word.startsWith("$") && this.placeholders.get(word)) || word;
  }

  /**
   * The position of the reward model to read. Extra spaces among the names may be stray, or stand for unnamed
   * models: `count`, the length of the first list of rewards, tells.
   */
  pickRewardModel(wanted: string | number | undefined, count: number): number {
    const names = this.rewardModels;
    while (names.length > count && names.includes("")) names.splice(names.lastIndexOf(""), 1);
    // A line of nothing but unnamed models looks blank.
    if (names.length === 0 && count > 1)
      names.push(...Array<string>(Math.min(count, MAX_REWARD_MODELS)).fill(""));
    if (wanted === undefined && names.length <= 1) return 0;
    const named = names.indexOf(String(wanted));
    const position = named >= 0 ? named : names.findIndex((_, k) => String(k + 1) === String(wanted));
    if (wanted !== undefined && position >= 0) return position;
    const shown = (name: string, k: number) =>
      name === "" ? `an unnamed one (number ${k + 1})` : quote(name);
    const list = names.slice(0, 20).map(shown).join(", ") || "none by name";
    const fault =
      wanted === undefined
        ? "pick a reward model with --reward-model"
        : `there is no reward model ${quote(String(wanted))}`;
    throw this.source.error(`${fault}; the file has ${list}`, this.given.get("reward_models")?.line);
  }

  /**
   * PRISM writes the rewards in the reverse of their order in its model. Some versions sort the names backwards
   * instead of reversing them, so that names and rewards match only if the model had them in alphabetical order.
   */
  cautionForPrism(wanted: string | number | undefined): string | undefined {
    const names = this.rewardModels;
    if (!this.isFromPrism || names.length < 2) return undefined;
    if (!names.includes(String(wanted))) {
      const own = names.length + 1 - Number(wanted);
      return `PRISM lists its reward structures in reverse, so number ${wanted} here is its number ${own}`;
    }
    if (names.some((name, k) => k > 0 && name > names[k - 1])) return undefined;
    const own = names.length - names.indexOf(String(wanted));
    const cause = "some versions of PRISM sort the names of reward structures but not their rewards";
    return `${cause}: check that ${quote(String(wanted))} is number ${own} in the PRISM model`;
  }

  private readValue(line: string): void {
    const { source, section } = this;
    const text = line.trim();
    if (section === "") throw source.error(`expected a section such as @type, but found ${quote(text)}`);
    const earlier = this.given.get(section);
    if (earlier?.text === text) return;
    if (earlier)
      throw source.error(`@${section} has its value on line ${earlier.line}, but ${quote(text)} follows`);
    if (SINGLE_VALUED.includes(section)) this.given.set(section, { text, line: source.line });
    if (section === "parameters" || (section === "value_type" && /param|function/i.test(text))) {
      throw source.error("parametric models cannot be read; give the parameters values before the export");
    }
    if (section === "value_type" && /interval/i.test(text))
      throw source.error("interval models cannot be read");
    if (section === "type") this.type = modelType(text, source);
    else if (section === "nr_states") this.states = source.whole(text, "number of states");
    else if (section === "nr_choices") this.choices = source.whole(text, "number of choices");
    else if (section === "placeholders") this.addPlaceholder(text);
    // Storm follows each name with one space, PRISM puts one between names, and a name may be empty.
    else if (section === "reward_models") this.rewardModels.push(...line.split(/\s/, MAX_REWARD_MODELS + 1));
    if ((this.states ?? 0) > MAX_ENTRIES) throw source.tooMany("states");
  }

  private addPlaceholder(text: string): void {
    const { source, placeholders } = this;
    const [name, written] = cutAtColon(text);
    const value = this.resolve(written);
    if ((placeholders.get(name) ?? value) !== value)
      throw source.error(`the placeholder ${quote(name)} is given twice`);
    if (placeholders.size === MAX_ENTRIES) throw source.tooMany("placeholders");
    placeholders.set(name, value);
  }
}
