export const SWAP = 'http://www.w3.org/2000/10/swap/';
export const LOG = `${SWAP}log#`;
export const MATH = `${SWAP}math#`;
export const STRING = `${SWAP}string#`;
export const LIST = `${SWAP}list#`;

/** Working terms of the OWL 2 RL rules and the engines. They never appear in results. */
export const AUX = 'urn:caac:aux#';

export const IMPLIES = `${LOG}implies`;
export const IMPLIED_BY = `${LOG}isImpliedBy`;
