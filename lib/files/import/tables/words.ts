// Headers that several tables share, in the main European languages.

export const STATION_WORDS =
  "station, site, petrol station, gas station, fuel station, filling station, service station, customer, " +
  "ship to, tankstelle, standort, kunde, station service, point de vente, pdv, client, estación, " +
  "estación de servicio, estación servicio, gasolinera, eess, cliente, impianto, stazione, distributore, " +
  "punto vendita, posto, estação, tankstation, klant, stacja, stacji, stacja paliw, klient, čerpací stanice, " +
  "stanice, stație, benzinkút, bensinstation, asema, istasyon, degalinė, πρατήριο, азс, станция, store, " +
  "outlet, location, locatie, facility, truckstop, poi, place, spbu, stesen, forecourt, dealer";

export const TERMINAL_WORDS =
  "terminal, depot, home terminal, home depot, base, home, tanklager, lager, dépôt, depósito, terminale, " +
  "baza, baza paliw, sklad, depå, терминал, нефтебаза";

export const PRODUCT_WORDS =
  "product, grade, fuel, fuel type, fuel grade, produkt, kraftstoff, sorte, artikel, produit, carburant, " +
  "producto, combustible, carburante, prodotto, produto, combustível, brandstof, paliwo, palivo, produs, " +
  "termék, bränsle, tuote, ürün, продукт, топливо, material, item";

export const NAME_WORDS =
  "name, nom, nombre, nome, naam, nazwa, název, nume, denumire, név, navn, namn, nimi, naziv, pavadinimas, " +
  "nosaukums, adı, όνομα, название, назва, наименование, bezeichnung, denominación, denominazione, designação, " +
  "libellé, trading name, nome fantasia, nombre comercial, nama, tên, ad, ime, nafn, jina, pangalan, 名称, 名前, 이름, ชื่อ, الاسم, שם";

export const ID_WORDS =
  "id, code, no, nr, number, num, ref, reference, uuid, guid, identifier, key, nummer, kennung, numéro, " +
  "identifiant, código, cod, codice, numer, kod, číslo, код, номер";

/** Headers such as "Station name" and "Station no" for a column that refers to a station. */
export function referring(words: string): string {
  const things = words.split(", ").slice(0, 32);
  const parts = [
    "name",
    "sname",
    "nname",
    "id",
    "code",
    "no",
    "nr",
    "number",
    "nummer",
    "nom",
    "nombre",
    "nome",
    "nazwa",
    "codice",
    "código",
  ];
  const joined = parts.flatMap((part) => things.flatMap((thing) => [`${thing} ${part}`, `${part} ${thing}`]));
  return joined.join(", ");
}

export const DATE_WORDS = "date, day, datum, tag, jour, fecha, día, data, giorno, dag, dzień, dato, päivä, tarih, дата";

const OTHER_FIGURES = [
  /price|prix|preis|precio|prezzo|preco|prijs|cena|cost|eur|usd|gbp/,
  /post ?code|postal|zip|plz|cp|cap|phone|tel|telefon\w*|lat\w*|lon|long\w*|lng|address|account|region|zone|area/,
  /id|no|nr|number|code|row|index|unnamed|column\w*|extra|notes?|comments?|remarks?|bemerkung\w*/,
  /trips?|runs?|load|drop|stop|seq\w*|serial|sl|sr|line|pos|batch|po|invoice|ticket|shift|truck|vehicle|driver|priority|rank|day|fahrt|kurs|viaje/,
  /route|tour|week|year|month|km|distance|time|date/,
];

/** Beside these, a column of numbers is not a product. */
export const NOT_A_PRODUCT = new RegExp(`\\b(${OTHER_FIGURES.map(({ source }) => source).join("|")})\\b|^$`);

/** A long heading with one of these is about something else than the thing that it starts or ends with. */
export const OTHER_THAN_NAME =
  /\b(price|cost|type|class|group|address|phone|e ?mail|contact|manager|status|notes?|date|time|count|city|town|ref\w*|po|order)\b/;
export const OTHER_THAN_DAY =
  /\b(creat\w+|enter\w+|entry|print\w*|modif\w+|updat\w+|expir\w+|pay\w*|install\w*|last|previous|next|per|sales|week)\b/;
export const OTHER_THAN_AMOUNT =
  /\b(price|cost|value|per|min\w*|max\w*|water|ullage|free|empty|alarm|low|high|temp\w*|delivered|sold|sales|last|previous|opening|safe\w*|reorder|id|no)\b/;
