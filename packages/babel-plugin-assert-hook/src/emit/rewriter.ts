import type { BabelFile, types } from '@babel/core';
import { substitute, type Types } from '../babel';
import { Recorder } from '../describe/recorder';
import { describeSite } from '../describe/site';
import type { SourceText } from '../describe/source-text';
import type { Assertion } from '../find/assertions';
import { canGuard, guardedCall } from './guarded-call';
import { hookCall } from './hook-call';
import { RuntimeAccess } from './runtime-access';
import { hostOf, Temporaries } from './temporaries';

/** Rewrites the assertions of one file, inner ones first, and then declares what they use. */
export class Rewriter {
  private readonly temporaries: Temporaries;
  private readonly runtime: RuntimeAccess;
  private readonly calls: Set<types.Node>;
  private readonly rewritten = new WeakSet<types.Node>();

  constructor(
    private readonly t: Types,
    private readonly file: BabelFile,
    private readonly projectPath: string | undefined,
    runtimeModule: string,
    assertions: readonly Assertion[],
  ) {
    this.temporaries = new Temporaries(t, file.scope);
    this.runtime = new RuntimeAccess(t, file, runtimeModule);
    this.calls = new Set(assertions.map(({ call }) => call.node));
  }

  rewrite(assertion: Assertion, source: SourceText): void {
    const { t, rewritten } = this;
    const { call } = assertion;
    const nested = call.findParent((path) => this.calls.has(path.node)) !== null;
    const names = this.temporaries.namesFor({ nested });
    const recorder = new Recorder(t, names, call.node.arguments.length);
    const describing = { t, source, recorder, rewritten, hooks: this.runtime.from(call) };
    const site = describeSite(assertion, this.projectPath, describing);
    const context = { ...describing, assertion, site };
    let replacement = canGuard(assertion) ? guardedCall(context) : hookCall(context);

    const host = hostOf(call);
    if (host) {
      this.temporaries.use(host, recorder.temporaries);
    } else if (recorder.temporaries.length > 0) {
      // x = assert(…)  →  x = ((_value) => …)()
      const parameters = recorder.temporaries.map((name) => t.identifier(name));
      replacement = t.callExpression(t.arrowFunctionExpression(parameters, replacement), []);
    }
    // An assertion around this one shows it as a single value, under its original text.
    const { start, end, extra } = call.node;
    Object.assign(replacement, { start, end, extra });
    rewritten.add(replacement);
    substitute(call, replacement);
  }

  finish(): void {
    this.temporaries.declare();
    this.runtime.declare();
    // Other plugins rely on the bindings and their references, and we have moved and added some.
    this.file.scope.crawl();
  }
}
