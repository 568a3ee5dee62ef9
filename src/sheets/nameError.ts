/** Of Excel's errors only #NAME? ends in a question mark, as do its translations #NOM? and #¿NOMBRE?. */
export const isNameError = (value: unknown): boolean => /^#\S+\?$/.test(String(value));
