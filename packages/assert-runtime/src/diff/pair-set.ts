/** A set of pairs of objects. Nearly every object has one partner, which then costs no Set. */
export class PairSet {
  private readonly firstPartners = new Map<object, object>();
  private laterPartners: Map<object, Set<object>> | undefined;

  has(left: object, right: object): boolean {
    if (this.firstPartners.get(left) === right) return true;
    return this.laterPartners?.get(left)?.has(right) ?? false;
  }

  add(left: object, right: object): void {
    if (!this.firstPartners.has(left)) {
      this.firstPartners.set(left, right);
      return;
    }
    this.laterPartners ??= new Map();
    this.laterPartners.set(left, (this.laterPartners.get(left) ?? new Set<object>()).add(right));
  }
}
