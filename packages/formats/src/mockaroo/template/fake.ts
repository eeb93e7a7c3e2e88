import { call, expectCount, scalar, type Value } from './value.js';

const faker = (name: string, options?: string) => call('faker', `'${name}'${options ? ` ${options}` : ''}`);
const oneOf = (words: string) => call('oneOf', ...words.split('|').map((word) => `'${word}'`));
const filled = (pattern: string) => call('randomPattern', pattern);
const between = (min: number, max: number) => `(randomInt ${min} ${max})`;

/** gofakeit's methods that Faker has under another name. */
const SAME: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  person: {
    FirstName: 'firstName',
    LastName: 'lastName',
    NamePrefix: 'prefix',
    NameSuffix: 'suffix',
    Gender: 'sex',
    JobTitle: 'jobType',
    JobDescriptor: 'jobDescriptor',
    JobLevel: 'jobArea',
  },
  location: {
    City: 'city',
    State: 'state',
    Country: 'country',
    CountryAbr: 'countryCode',
    StreetName: 'street',
    StreetNumber: 'buildingNumber',
    Latitude: 'latitude',
    Longitude: 'longitude',
    TimeZoneRegion: 'timeZone',
  },
  internet: {
    Username: 'username',
    Gamertag: 'displayName',
    URL: 'url',
    DomainName: 'domainName',
    DomainSuffix: 'domainSuffix',
    IPv4Address: 'ipv4',
    IPv6Address: 'ipv6',
    MacAddress: 'mac',
    HTTPMethod: 'httpMethod',
    HTTPStatusCode: 'httpStatusCode',
    UserAgent: 'userAgent',
    Emoji: 'emoji',
  },
  company: { Company: 'name', BS: 'buzzVerb', BuzzWord: 'catchPhraseAdjective' },
  finance: {
    AchRouting: 'routingNumber',
    BitcoinAddress: 'bitcoinAddress',
    CreditCardCvv: 'creditCardCVV',
    CreditCardType: 'creditCardIssuer',
    CurrencyShort: 'currencyCode',
    CurrencyLong: 'currencyName',
  },
  hacker: {
    HackerAbbreviation: 'abbreviation',
    HackerAdjective: 'adjective',
    HackerNoun: 'noun',
    HackerPhrase: 'phrase',
    HackerVerb: 'verb',
    HackeringVerb: 'ingverb',
  },
  word: {
    Word: 'sample',
    HipsterWord: 'sample',
    Noun: 'noun',
    Verb: 'verb',
    Adverb: 'adverb',
    Adjective: 'adjective',
    Preposition: 'preposition',
  },
  food: {
    Fruit: 'fruit',
    Vegetable: 'vegetable',
    Breakfast: 'dish',
    Lunch: 'dish',
    Dinner: 'dish',
    Snack: 'dish',
    Dessert: 'dish',
  },
  animal: { Animal: 'type', Cat: 'cat', Dog: 'dog', PetName: 'petName' },
  vehicle: { CarMaker: 'manufacturer', CarModel: 'model', CarType: 'type', CarFuelType: 'fuel' },
  color: { Color: 'human', SafeColor: 'human', HexColor: 'rgb' },
  system: { FileExtension: 'fileExt', FileMimeType: 'mimeType', AppVersion: 'semver' },
  date: { Month: 'month', WeekDay: 'weekday' },
  lorem: { LoremIpsumWord: 'word', Phrase: 'words', Quote: 'sentence' },
  commerce: { AppName: 'product' },
};

const [FIRST, LAST] = [faker('person.firstName'), faker('person.lastName')];
const NAME = call('concat', FIRST, "' '", LAST);

const CONSTANT = new Map<string, string>([
  ...Object.entries(SAME).flatMap(([module, methods]) =>
    Object.entries(methods).map(([name, method]): [string, string] => [name, faker(`${module}.${method}`)]),
  ),
  ...Object.entries({
    Name: NAME,
    AppAuthor: NAME,
    Email: call(
      'lower',
      call('replace', call('concat', FIRST, LAST, "'@'", faker('internet.domainName')), `"'"`, "''"),
    ),
    Street: faker('location.streetAddress'),
    StateAbr: faker('location.state', 'abbreviated=true'),
    StreetPrefix: oneOf('North|East|South|West|New|Lake|Port'),
    StreetSuffix: oneOf('Avenue|Court|Drive|Lane|Road|Square|Street|Way'),
    Zip: filled("'#####'"),
    SSN: between(100_000_000, 999_999_999),
    Phone: between(2_000_000_000, 9_999_999_999),
    PhoneFormatted: filled(oneOf('###-###-####|(###)###-####|1-###-###-####|###.###.####')),
    AchAccount: filled("'############'"),
    CreditCardExp: call(
      'printf',
      "'%02d/%d'",
      between(1, 12),
      call('add', "(substring (now format='YYYY') 2)", between(1, 9)),
    ),
    CompanySuffix: oneOf('Inc|LLC|Group|and Sons'),
    CarTransmissionType: oneOf('Manual|Automatic'),
    AnimalType: oneOf('amphibians|birds|fish|invertebrates|mammals|reptiles'),
    FarmAnimal: oneOf('Chicken|Cow|Donkey|Duck|Goat|Horse|Pig|Sheep'),
    Language: call('lookup', faker('location.language'), "'name'"),
    LanguageAbbreviation: call('lookup', faker('location.language'), "'alpha2'"),
    ProgrammingLanguage: oneOf('C|Go|Haskell|Java|JavaScript|Python|Ruby|Rust'),
    HTTPStatusCodeSimple: '(oneOf 200 301 302 400 404 500)',
    BeerName: call('concat', faker('location.city'), "' '", oneOf('Ale|Lager|Porter|Stout')),
    BeerStyle: oneOf('Bock|India Pale Ale|Light Lager|Pilsner|Porter|Sour Ale|Stout'),
    BeerHop: oneOf('Amarillo|Cascade|Chinook|Citra|Fuggle|Hallertau|Mosaic|Saaz'),
    BeerMalt: oneOf('Amber|Caramel|Chocolate|Munich|Pale|Pilsner|Rye|Vienna'),
    BeerYeast: oneOf('Abbey Ale|American Ale|Bavarian Lager|Irish Ale|Saison'),
    BeerAlcohol: "(printf '%.1f%%' (randomFloat 2 10))",
    BeerBlg: "(printf '%.1f°Blg' (randomFloat 5 20))",
    BeerIbu: call('concat', between(10, 100), "' IBU'"),
    UUID: '(uuid)',
    Bool: '(oneOf true false)',
    FlipACoin: oneOf('Heads|Tails'),
    Digit: filled("'#'"),
    Letter: filled("'?'"),
    Year: "(randomInt 1900 (now format='YYYY'))",
    Day: between(1, 31),
    Hour: between(0, 23),
    Minute: between(0, 59),
    Second: between(0, 59),
    NanoSecond: between(0, 999_999_999),
    Date: call(
      'replace',
      call('replace', faker('date.past', 'years=50'), "'T'", "' '"),
      "'Z'",
      "' +0000 UTC'",
    ),
    Int8: between(-128, 127),
    Int16: between(-32_768, 32_767),
    Int32: between(-(2 ** 31), 2 ** 31 - 1),
    Int64: between(-(2 ** 52), 2 ** 52),
    Uint8: between(0, 255),
    Uint16: between(0, 65_535),
    Uint32: between(0, 2 ** 32 - 1),
    Uint64: between(0, 2 ** 52),
    Float32: '(randomFloat 0 1000000 decimals=3)',
    Float64: '(randomFloat 0 1000000 decimals=6)',
  }),
]);

type Method = readonly [count: number, write: (values: readonly Value[]) => string];

/** Faker takes only literals, so that no request can ask it for gigabytes. */
function count(value: Value | undefined): string {
  if (typeof value?.literal === 'number' && value.literal >= 0 && value.literal <= 10_000) return value.code;
  throw new Error('a count that is not a number from 0 to 10000 has no translation');
}

const range = (decimals: number): Method => [
  2,
  (values) => call('randomFloat', ...values, `decimals=${decimals}`),
];
const counted = (name: string): Method => [1, ([size]) => faker(name, count(size))];

const WITH_ARGUMENTS = new Map<string, Method>(
  Object.entries({
    Number: [2, (values) => call('randomInt', ...values)],
    Price: range(2),
    Float32Range: range(6),
    Float64Range: range(6),
    LatitudeInRange: range(6),
    LongitudeInRange: range(6),
    Numerify: [1, (values) => call('randomPattern', ...values, "letter=''")],
    Lexify: [1, (values) => call('randomPattern', ...values, "digit=''")],
    DigitN: counted('string.numeric'),
    LetterN: counted('string.alpha'),
    Sentence: counted('lorem.sentence'),
    HipsterSentence: counted('lorem.sentence'),
    LoremIpsumSentence: counted('lorem.sentence'),
  } satisfies Record<string, Method>),
);

/** `.Fake.name`, which is a method of gofakeit. */
export function fake(name: string, values: readonly Value[]): Value {
  const constant = CONSTANT.get(name);
  const method: Method | undefined = constant ? [0, () => constant] : WITH_ARGUMENTS.get(name);
  if (!method) throw new Error(`.Fake.${name} has no translation`);
  expectCount(`.Fake.${name}`, values, method[0]);
  return scalar(method[1](values));
}
