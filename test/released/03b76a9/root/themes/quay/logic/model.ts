import type { Event } from "hypricer";

export function init(): { knocks: number } {
  return { knocks: 0 };
}

export function update(model: { knocks: number }, { key, value }: Event): { knocks: number } {
  return key === "knock" ? { knocks: model.knocks + Number(value) } : model;
}
