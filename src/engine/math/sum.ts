export function sumOver<Item>(items: readonly Item[], term: (item: Item) => number): number {
  let sum = 0;
  for (const item of items) sum += term(item);
  return sum;
}
