/** Collects the variables that an assertion reads, and the definitions that they came from. */
import type { Assertion } from '../find/assertions';
import { isFunction, walk, type Place } from '../syntax/place';
import type { Binding } from '../syntax/scopes';
import { caseVariables } from './cases';
import type { Definition, definitionOf } from './definitions';
import type { SourceFile } from './quotes';
import { choosesALiteral, initializerOf, mayHoldData, variablesReadBy } from './variables';

export interface Defined {
  binding: Binding;
  definition: Definition;
}

export class Usage {
  private readonly at: Place;
  /** The data that the operands read. */
  readonly own: Binding[] = [];
  /** The data that is read where the steps do not go: in callbacks, and in `rejects(load(id))`. */
  readonly reads: Binding[] = [];
  readonly definitions: Defined[] = [];
  /** The first operand that is no literal, and the data that it reads. */
  operand: Place | undefined;
  ofOperand: Binding[] = [];

  constructor(
    private readonly assertion: Assertion,
    private readonly file: SourceFile,
  ) {
    const { expression, subject, args, signature } = assertion;
    const { role, operandCount } = signature;
    this.at = expression;
    if (subject) this.noteReads(subject, true, true);
    args.forEach((arg, index) => {
      const isMessage = operandCount > 0 && index >= operandCount;
      this.noteReads(arg, !isMessage, role !== 'block' || index === 0);
    });
  }

  add(list: Binding[], binding: Binding | undefined): void {
    if (binding && !list.includes(binding) && mayHoldData(binding, this.file.scopes))
      list.push(binding);
  }

  private addReadsOf(code: Place, list: Binding[]): void {
    for (const binding of variablesReadBy(code, this.file.scopes, choosesALiteral))
      this.add(list, binding);
  }

  /** `mayCallBack` tells whether a function in this argument is run as a part of the check. */
  private noteReads(argument: Place, isOperand: boolean, mayCallBack: boolean): void {
    const { scopes } = this.file;
    const { role, async } = this.assertion.signature;
    if (isOperand) this.addReadsOf(argument, this.own);
    if (isOperand && !this.operand && !argument.node.type.endsWith('Literal')) {
      this.operand = argument;
      this.ofOperand = this.own.slice();
    }
    if (!mayCallBack) return;
    if (role === 'block' && async) this.addReadsOf(argument, this.reads);
    walk(argument, (place) => {
      // `throws(parseIt)` and `rows.some(isActive)` name a callback that is written elsewhere.
      const binding = place.key === 'arguments' ? scopes.bindingOf(place) : undefined;
      const callback = (binding?.kind === 'const' ? initializerOf(binding) : undefined) ?? place;
      if (!isFunction(callback.node)) return true;
      this.addReadsOf(callback, this.reads);
      return false;
    });
  }

  noteDefinitions(bindings: readonly Binding[], find: typeof definitionOf): void {
    const { scopes } = this.file;
    for (const binding of bindings) {
      const definition = find(binding, this.at, this.file);
      if (!definition || this.definitions.some((known) => known.definition === definition))
        continue;
      // A name that means another variable here would mislead.
      if (scopes.lookUp(binding.identifier.name, this.at) === binding && !this.misleads(definition))
        this.definitions.push({ binding, definition });
    }
  }

  /** Whether the report may give one of its names the value of another variable. */
  misleads({ inputs, fleeting = [] }: Pick<Definition, 'inputs' | 'fleeting'>): boolean {
    const { scopes } = this.file;
    const mayBeShown = (binding: Binding): boolean =>
      this.isUsed(binding) ||
      caseVariables(this.at, scopes).some((each) => each.binding === binding);
    const isShadowed = (input: Binding): boolean => {
      const other = scopes.lookUp(input.identifier.name, this.at);
      return !!other && other !== input && mayBeShown(other);
    };
    return inputs.some(isShadowed) || fleeting.some(mayBeShown);
  }

  /** Whether the assertion or one of its definitions reads a variable. */
  isUsed(binding: Binding): boolean {
    return (
      this.own.includes(binding) ||
      this.definitions.some(({ definition }) => definition.inputs.includes(binding))
    );
  }
}
