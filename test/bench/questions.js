/** The further questions, each against its target at 100,000 states. BLACKWELL_QUESTIONS picks some, as in "horizon". */
const QUESTIONS = {
  durations: "./durations.js",
  horizon: "./horizon.js",
  limits: "./limits.js",
  targets: "./targets.js",
};

export async function run() {
  for (const name of process.env.BLACKWELL_QUESTIONS?.split(",") ?? Object.keys(QUESTIONS)) {
    await (await import(QUESTIONS[name])).run();
  }
}
