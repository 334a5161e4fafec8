/** What a call was given and does not use, in words. Nothing here throws: a program that runs keeps running. */
import { quote } from "./errors.js";
import { nearest } from "./suggestion.js";

export interface Signature {
  /** The kind of problem. An option that is out of place is looked for among the functions on the same kind. */
  readonly on: string;
  /** How many arguments it takes. */
  readonly takes: number;
  /** The keys of the last argument, if that holds options; "refused" where the function itself refuses others. */
  readonly options?: readonly string[] | "refused";
  /** The keys of the first argument, if that is a problem in plain data. */
  readonly fields?: readonly string[];
  /** If the last argument is only a label, which is text or a number: what to say before "ignores" of anything else. */
  readonly label?: string;
  /** Said of an option for which there is no better advice. */
  readonly advice?: string;
}

/** What other libraries and the textbooks call our options, in lower case and without separators. */
const SYNONYMS = Object.entries({
  discount: "gamma beta lambda alpha delta discountfactor discountrate discounting γ β",
  timeLimit: "timeout timeoutms maxtime maxseconds seconds deadline tmlim",
  signal: "abort abortsignal cancel",
  onProgress: "progress callback verbose",
  method: "algorithm algo solver",
  methods: "algorithms solvers",
  criterion: "objective optimality average",
  minimize: "min max maximize maximise sense direction cost costs",
  sense: "minimize minimise maximize maximise direction",
  normalize: "rescale renormalize",
  exact: "rational fractions",
  tolerance: "tol eps epsilon accuracy precision",
  start: "basis warmstart initial x0",
  ranging: "sensitivity ranges",
  relax: "relaxed relaxation continuous",
  delimiter: "sep separator",
  columns: "header headers headings names",
  encoding: "charset",
  file: "filename path source",
  format: "type",
  end: "terminal",
  response: "target y",
  predictors: "features x",
  intercept: "constant fitintercept nointercept",
  norm: "loss",
  states: "statenames statelabels",
  actions: "actionnames actionlabels",
}).map(([name, words]) => [name, words.split(" ")] as const);

/** Text such as "false" would be taken for true, and some of these take only `true` for true. */
const SWITCHES = ["minimize", "normalize", "exact", "ranging", "relax", "intercept"];
const MOST_NAMED = 10;

type Signatures = Readonly<Record<string, Signature>>;

/** The warnings for a call of `all[name]`. An argument or a key whose value is undefined is not given. */
export function unusedIn(all: Signatures, name: string, args: readonly unknown[]): string[] {
  const { takes, options, fields, label } = all[name];
  const warnings: string[] = [];
  if (fields !== undefined && isPlain(args[0])) {
    for (const key of strays(args[0], fields)) {
      warnings.push(
        `${name} ignores the field ${quote(key)}; ${meant(fields, key) ?? `it reads ${list(fields)}`}`,
      );
    }
  }
  const given = args[takes - 1];
  if (options !== undefined && given !== undefined && given !== null) {
    if (options !== "refused") warnings.push(...unusedOptions(all, name, given, options));
    else if (typeof given !== "object") warnings.push(notOptions(name, given, []));
  }
  if (label !== undefined && !["string", "number"].includes(typeof (given ?? ""))) {
    warnings.push(`${name} ${label} ignores ${described(given)}`);
  }
  if (args.length > takes && args.some((value, k) => k >= takes && value !== undefined)) {
    const usual = takes === 0 ? "no arguments" : takes === 1 ? "one argument" : `${takes} arguments`;
    const where = options === undefined ? "" : "; all options go in one object, which is the last of them";
    warnings.push(`${name} takes ${usual}, and ignores the ${takes === 0 ? "ones given" : "rest"}${where}`);
  }
  return warnings;
}

function unusedOptions(all: Signatures, name: string, given: unknown, names: readonly string[]): string[] {
  if (!isPlain(given) && !hasAny(given, names)) return [notOptions(name, given, names)];
  const options = given as Record<string, unknown>;
  const warnings = strays(options, names).map(
    (key) => `${name} ignores the option ${quote(key)}; ${adviceOn(all, name, names, key)}`,
  );
  for (const key of SWITCHES) {
    const value = options[key] ?? false;
    if (typeof value === "boolean" || typeof value === "object" || !names.includes(key)) continue;
    warnings.push(
      `the option ${key} of ${name} is true or false, and ${described(value)} may be taken for either`,
    );
  }
  return warnings;
}

function notOptions(name: string, given: unknown, names: readonly string[]): string {
  const fault = `${name} ignores ${described(given)} in the place of its options, which go in an object`;
  if (typeof given === "number" && given < 1 && names.includes("discount"))
    return `${fault}; did you mean { discount: ${given} }?`;
  return names.length === 0 ? fault : `${fault}; it takes ${list(names)}`;
}

function strays(given: Record<string, unknown>, names: readonly string[]): string[] {
  return Object.keys(given)
    .filter((key) => !names.includes(key) && given[key] !== undefined)
    .slice(0, MOST_NAMED);
}

function adviceOn(all: Signatures, name: string, names: readonly string[], key: string): string {
  const own = meant(names, key);
  if (own !== undefined) return own;
  const { on, advice } = all[name];
  const optionsOf = ({ options }: Signature) => (typeof options === "object" ? options : []);
  const kin = Object.entries(all).filter(([, other]) => other.on === on);
  const option = closest(
    kin.flatMap(([, other]) => optionsOf(other)),
    key,
  );
  if (option === undefined) return `it takes ${list(names)}${advice === undefined ? "" : `; ${advice}`}`;
  const homes = kin.filter(([, other]) => optionsOf(other).includes(option)).map(([home]) => home);
  return `${option === key ? "it" : option} is an option of ${list(homes)}`;
}

function meant(names: readonly string[], key: string): string | undefined {
  const name = closest(names, key);
  return name && `did you mean ${name}${name === "timeLimit" ? ", in seconds" : ""}?`;
}

function closest(names: readonly string[], key: string): string | undefined {
  if (names.includes(key)) return key;
  const word = key.toLowerCase().replace(/[-_ ]/g, "");
  const synonym = SYNONYMS.find(([name, words]) => names.includes(name) && words.includes(word));
  return synonym?.[0] ?? nearest(names, word);
}

/** An object literal, of this realm or another. */
function isPlain(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function hasAny(value: unknown, names: readonly string[]): boolean {
  return typeof value === "object" && names.some((name) => name in value!);
}

function described(value: unknown): string {
  if (typeof value === "string") return `the text ${quote(value)}`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object") return `the value ${(value as number).toString()}`;
  return isPlain(value) ? "an object" : `an instance of ${value?.constructor?.name || "a class"}`;
}

function list(names: readonly string[]): string {
  return names.length === 1 ? names[0] : `${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
}
