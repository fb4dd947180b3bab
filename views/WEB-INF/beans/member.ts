const COUNTRIES = [
  ['AT', 'Austria', 'Vienna'],
  ['BE', 'Belgium', 'Brussels'],
  ['BR', 'Brazil', 'Brasília'],
  ['CA', 'Canada', 'Ottawa'],
  ['FR', 'France', 'Paris'],
  ['DE', 'Germany', 'Berlin'],
  ['IN', 'India', 'New Delhi'],
  ['JP', 'Japan', 'Tokyo'],
  ['KE', 'Kenya', 'Nairobi'],
  ['ES', 'Spain', 'Madrid'],
].map(([id = '', name = '', capital = '']) => ({ id, name, capital }));

/** What the gallery's fields edit. */
export default class Member {
  static scope = 'view';
  static types = {
    fee: 'decimal',
    guests: 'integer',
    share: 'integer',
    stars: 'integer',
    from: 'integer',
    to: 'integer',
    born: 'localDate',
    visit: 'localDate',
    expires: 'localDate',
    stay: 'localDate[]',
    meeting: 'localDateTime',
    opens: 'localTime',
  };

  name = '';
  nickname = 'Night owl';
  about = '';
  password = '';
  phone = '';
  code = '';
  color = '#2b59d1';

  fee = 1250.5;
  guests = 2;
  share = 40;
  from = 20;
  to = 70;
  stars = 3;

  born = '1990-05-17';
  visit = '2030-03-14';
  expires = null;
  stay = ['2030-07-08', '2030-07-19'];
  meeting = '2030-03-14T09:30';
  opens = '08:00';

  plan = 'Monthly';
  format = 'Paper';
  country = 'FR';
  destination = '';
  genre = 'Poetry';
  genres = ['Crime', 'Poetry'];
  days = ['Sat'];
  visited = ['Japan'];
  tags = ['first edition', 'signed'];
  newsletter = true;
  reminders = true;
  listed = false;
  verified = null;

  get countries(): typeof COUNTRIES {
    return COUNTRIES;
  }

  get allGenres(): string[] {
    return ['Biography', 'Crime', 'History', 'Poetry', 'Science', 'Travel'];
  }

  findCountries(query: string): string[] {
    return COUNTRIES.map(({ name }) => name).filter((name) =>
      name.toLowerCase().includes(query.toLowerCase()),
    );
  }
}
