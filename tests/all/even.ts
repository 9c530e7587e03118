import { gather } from "./gather.ts";

await gather(0);
