export const COLORS = [
  'teal',
  // Only on dark backgrounds
  'amber',
  'violet', // the brand colour
  'coral',
  'teal',
];

export type Size = 'small' | 'large' | 'medium';
