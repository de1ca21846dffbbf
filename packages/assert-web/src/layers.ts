export type Restore = () => unknown;

interface Layer {
  restore: Restore;
}

const layersByTarget = new WeakMap<object, Map<PropertyKey, Layer[]>>();

/**
 * Makes `restore` safe when two overrides of one key overlap in time, as in concurrent tests. If
 * the earlier override ends first, the later one stays in force, and restores the original value
 * when it ends.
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
