import type { BabelFile, types } from '@babel/core';
import type { Types } from '../babel';
import { Recorder } from '../describe/recorder';
import { describeSite } from '../describe/site';
import type { SourceText } from '../describe/source-text';
import type { Assertion } from '../find/assertions';
import { Placeholders } from './placeholders';
import { planCall } from './plan';
import { RuntimeAccess } from './runtime-access';
import { TemporaryNames } from './temporary-names';

/** The work that is left for after the other plugins. */
export type Finish = () => void;

// These take calls apart, so they have to see the finished code.
const DISMANTLES_CALLS = /regenerator|transform-spread|async-to-promises/;

function dismantlesCalls({ opts }: BabelFile): boolean {
  const plugins = (opts.plugins ?? []) as { key?: string }[];
  return plugins.some(({ key = '' }) => DISMANTLES_CALLS.test(key));
}

/** Rewrites the assertions of one file, inner ones first, and then declares what they use. */
export class Rewriter {
  private readonly names: TemporaryNames;
  private readonly runtime: RuntimeAccess;
  private readonly placeholders: Placeholders;
  private readonly calls: Set<types.Node>;
  private readonly rewritten = new Set<types.Node>();

  constructor(
    private readonly t: Types,
    private readonly file: BabelFile,
    private readonly projectPath: string | undefined,
    runtimeModule: string,
    assertions: readonly Assertion[],
  ) {
    this.names = new TemporaryNames(file.scope);
    this.runtime = new RuntimeAccess(t, file, runtimeModule);
    this.placeholders = new Placeholders(t);
    this.calls = new Set(assertions.map(({ call }) => call.node));
  }

  rewrite(assertion: Assertion, source: SourceText): void {
    const { t, rewritten } = this;
    const { call } = assertion;
    const nested = call.findParent((path) => this.calls.has(path.node)) !== null;
    const names = this.names.sourceFor({ nested });
    const recorder = new Recorder(t, names, call.node.arguments.length);
    const hooks = this.runtime.from(call);
    const site = describeSite(assertion, this.projectPath, {
      t,
      source,
      recorder,
      rewritten,
      hooks,
    });
    const plan = planCall(assertion, site, recorder);
    const replacement = this.placeholders.add(call, plan, recorder, hooks());
    // An assertion around this one shows it as a single value, under its original text.
    replacement.start = call.node.start;
    replacement.end = call.node.end;
    rewritten.add(replacement);
  }

  finish(): Finish | undefined {
    const { file, placeholders } = this;
    this.runtime.declare();
    const expand = (): void => {
      placeholders.expandAll(file.ast.program);
    };
    // Jest checks that the variables in a mock factory are declared there.
    if (!dismantlesCalls(file) && !this.runtime.servesMockFactory) return expand;
    expand();
    file.scope.crawl();
    return undefined;
  }
}
