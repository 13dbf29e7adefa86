// Prints the megabytes that the big hospital takes, as JSON.
import { bigHospital, reading } from './big-hospital.js';
import { heapInUse } from './timing.js';

const pdp = await bigHospital();
const heap = heapInUse();
for (let index = 0; index < 10_000; index++) pdp.decide(reading('PMH', index, 0));
console.log(JSON.stringify({ heap, peak: process.resourceUsage().maxRSS / 1024 }));
