import type { Context } from "hypricer";

export const isWarm = (ctx: Context): boolean => ctx.json.weather.temp > 20 || ctx.number("mood", 0) > 20;
