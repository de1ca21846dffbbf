export type Restore = () => unknown;

interface Layer {
  restore: Restore;
}

const layersByTarget = new WeakMap<object, Map<PropertyKey, Layer[]>>();

/**
 * Makes `restore` safe for overrides of one key that overlap without nesting: one that ends under
 * a later one leaves that one in force, and hands it the job of restoring.
 */
export function layered(target: object, key: PropertyKey, restore: Restore): Restore {
  const layersByKey = layersByTarget.get(target) ?? new Map<PropertyKey, Layer[]>();
  const layers = layersByKey.get(key) ?? [];
  layersByTarget.set(target, layersByKey.set(key, layers));

  const layer = { restore };
  layers.push(layer);
  return () => {
    const index = layers.indexOf(layer);
    layers.splice(index, 1);
    const later = layers[index];
    if (!later) return layer.restore();
    later.restore = layer.restore;
    return undefined;
  };
}
