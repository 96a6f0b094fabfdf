/** RFC 3413 §4.1.1: what parts the tags of an SnmpTagList. */
export const TAG_DELIMITER = /[ \t\r\n]/;

/** The empty tag selects nothing. */
export function hasTag(tagList: string, tag: string): boolean {
  return tag !== "" && tagList.split(TAG_DELIMITER).includes(tag);
}
