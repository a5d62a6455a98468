/** An index lists each interval under the row of the one around it, and under this if there is none. */
export const OUTERMOST = -1;
