/** The letters that Unicode does not take apart, and how people type them. */
const SPECIAL_LETTERS = 'łøđıßæœŁØĐẞÆŒ';
const PLAIN_LETTERS = ['l', 'o', 'd', 'i', 'ss', 'ae', 'oe', 'L', 'O', 'D', 'SS', 'AE', 'OE'];

export function withoutAccents(text: string): string {
  if (!/[\u0080-\uffff]/.test(text)) return text;
  return text
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[łøđıßæœŁØĐẞÆŒ]/g, (letter) => PLAIN_LETTERS[SPECIAL_LETTERS.indexOf(letter)] ?? letter)
    .normalize();
}
