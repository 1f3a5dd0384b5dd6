/** An expectation that was computed for one setting, as a formula that has no value in any other. */
export function tabulated(setting: Readonly<Record<string, number>>, value: number | string): string {
  const conditions = Object.entries(setting).map(([name, number]) => `${name} == ${number}`);
  return `if(${conditions.join(" and ")}, ${value}, 0/0)`;
}
