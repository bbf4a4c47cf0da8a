/** An array with room for `length` items. If it has to grow it at least doubles, so growth is amortised O(1). */
export function withRoom<Items extends Uint8Array | Uint16Array | Uint32Array | Int32Array>(
  items: Items,
  length: number,
): Items {
  if (length <= items.length) return items;
  const grown = new (items.constructor as new (length: number) => Items)(Math.max(length, 2 * items.length));
  grown.set(items);
  return grown;
}
