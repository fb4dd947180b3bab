export interface Book {
  readonly id: number;
  readonly title: string;
  readonly author: string;
  readonly year: number;
}

export const BOOKS: readonly Book[] = [
  { id: 1, title: 'Emma', author: 'Jane Austen', year: 1815 },
  { id: 2, title: 'Frankenstein', author: 'Mary Shelley', year: 1818 },
  { id: 3, title: 'Middlemarch', author: 'George Eliot', year: 1871 },
  { id: 4, title: 'Persuasion', author: 'Jane Austen', year: 1817 },
  { id: 5, title: 'Silas Marner', author: 'George Eliot', year: 1861 },
  { id: 6, title: 'The Invisible Man', author: 'H. G. Wells', year: 1897 },
  { id: 7, title: 'The Last Man', author: 'Mary Shelley', year: 1826 },
  { id: 8, title: 'The Time Machine', author: 'H. G. Wells', year: 1895 },
];
