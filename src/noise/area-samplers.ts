export interface AreaSampling {
  readonly id: string;
}
