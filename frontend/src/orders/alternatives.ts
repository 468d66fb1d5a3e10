/** An either-or order wants one quantity in all, in any mix of its products. */
export interface Alternative {
  commodity: string;
  price: string;
}

export function alternativesOf(terms: object): Alternative[] {
  return (terms as { alternatives?: Alternative[] }).alternatives ?? [];
}
