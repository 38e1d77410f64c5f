// A reporter that ends the run with the tests that were skipped for want of a tool.
export default class SkippedTests {
  onInit({ logger }) {
    this.logger = logger;
  }

  onTestRunEnd(modules) {
    // Tests that a filter leaves out are skipped too, but have no note.
    const skipped = modules
      .flatMap(({ children }) => [...children.allTests("skipped")])
      .filter((test) => test.result().note);
    this.logger.log(`Skipped for want of a tool: ${skipped.length}`);
    for (const test of skipped)
      this.logger.log(`  ${test.module.relativeModuleId} > ${test.fullName} (${test.result().note})`);
  }
}
