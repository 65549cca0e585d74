package org.legwork.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.legwork.scenario.text.TextFile;

class ChainTest {
    private static final List<String> EXPECTED = List.of(
            "clock 2027-01-04T10:00",
            "class XYZ tick=penny",
            "stock XYZ 1200.10 1200.12",
            "series XYZ270115C01200000 XYZ270115C01200000",
            "away XYZ270115C01200000 3.05 3.20",
            "series XYZ270115P01200000 XYZ270115P01200000",
            "away XYZ270115P01200000 0 1.01");

    private static final String SIDE_BY_SIDE = """

            Xyz Holdings,Last: 1200.11,Change:  3.85
            "Date: January 4, 2027 at 4:31 PM EST",Bid: 1200.10,Ask: 1200.12,Size: 9*11,"Volume: 1,039,449"
            Expiration Date,Calls,Last Sale,Bid,Ask,Strike,Puts,Last Sale,Bid,Ask
            Fri Jan 15 2027,XYZ270115C01200000,3.1,3.05,3.2,1200.00,XYZ270115P01200000,1,0,1.01
            """;

    private static final String PARTS = """
            Quote Date,Root,Expiry,Strike,Right,Bid,Ask,Underlying Bid,Underlying Ask
            2027-01-04,XYZ,2027-01-15,1200,C,3.05,3.2,1200.1,1200.12
            2027-01-04,xyz,2027-01-15,1200,put,0,1.01,1200.1,1200.12
            """;

    private static final String JSON = """
            {"timestamp": "2027-01-05 01:32:02", "data": {"options": [
              {"option": "XYZ270115C01200000", "bid": 3.05, "ask": 3.2, "last_trade_time": "2026-12-30T15:50:00"},
              {"option": "XYZ   270115P01200000", "bid": 0.0, "ask": "1.01", "greeks": {"bid": 9}}],
             "symbol": "XYZ", "security_type": "stock", "bid": 1200.1, "ask": 1200.12,
             "last_trade_time": "2027-01-04T16:00:00"}}
            """;

    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path folder;

    static Stream<String> sameChain() {
        return Stream.of(
                SIDE_BY_SIDE,
                PARTS,
                JSON,
                SIDE_BY_SIDE.replace(',', '\t').replace('.', ','),
                SIDE_BY_SIDE.replace("\"Date: January 4, 2027 at 4:31 PM EST\"", "Date: January 4, 2027"),
                SIDE_BY_SIDE.replace("Bid: 1200.10,Ask: 1200.12", "Geld: 1200,10,Brief: 1.200,12"),
                SIDE_BY_SIDE.replace("Bid: 1200.10,Ask: 1200.12", "Bid,1200.10,Ask,1200.12"),
                SIDE_BY_SIDE.replace("Puts,Last Sale,Bid,Ask", "Puts,Last Sale.1,Bid.1,Ask.1"),
                reversed(SIDE_BY_SIDE),
                reversed(PARTS),
                SIDE_BY_SIDE.replace("Expiration Date", "Exported 2026-05-05\nExpiration Date"),
                PARTS.replace(',', ';').replace('.', ',').replace(";1200;", ";1.200;"),
                PARTS.replace(",1200,", ",\"$1,200\","),
                PARTS.replace(",", " , ").replace("\n", ",\r\n,,,\r\n").toUpperCase(Locale.ROOT),
                PARTS.replace("3.05", "3.049999952316284").replace("1200.12", "1200.1199951171875"),
                PARTS.replace("Root,Expiry,Strike,Right,Bid,Ask", "ticker,exp_date,strikePrice,Call/Put,Bid ($),Offer"),
                "Options\nExported 2026-05-05\n\n" + PARTS,
                """
                Symbol: XYZ;Bid: 1200.10;Ask: 1200.12;2027-01-04;Expiry: 2027-01-15
                Put Ask;Call Bid;Strike;Put Bid;Call Ask;Expiration
                1.01;3.05;1200;0;3.2;20270115
                """,
                """
                XYZ (Xyz Holdings),1200.11,Jan 04 2027 @ 20:49 ET,Bid,1200.10,Ask,1200.12
                ,Calls,,,Puts,
                Expiry,Bid,Ask,Strike,Bid,Ask
                15JAN27,3.05,3.2,1200,0,1.01
                """,
                """
                2027-01-04,Bid: 1200.10,Ask: 1200.12
                symbol,bid,ask
                O:XYZ270115C01200000,3.05,3.2
                ask,bid,symbol
                1.01,0,xyz   270115p01200000
                """);
    }

    @ParameterizedTest
    @MethodSource("sameChain")
    void readsEveryLayoutAlike(String text) throws IOException {
        assertThat(lines(text)).isEqualTo(EXPECTED);
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "windows-1252"})
    void readsOtherEncodings(String charset) throws IOException {
        Path file = Files.write(
                folder.resolve("chain"), SIDE_BY_SIDE.replace("Xyz", "Société").getBytes(charset));
        assertThat(Chain.lines(file, notes::add)).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1/15/2027",
                "15/01/27",
                "15.01.2027",
                "15-Jan-27",
                "Jan 15th, 2027",
                "2027/1/15",
                "270115",
                "46402",
                "1799971200",
                "2027-01-15T00:00:00Z",
                "15 janv. 2027",
                "Fri, 15 Jan 2027 16:00:00 GMT"
            })
    void readsTheUsualSpellingsOfAnExpiry(String expiry) throws IOException {
        assertThat(lines(PARTS.replace("2027-01-15", '"' + expiry + '"'))).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Datum: 4. Januar 2027 um 16:31 GMT-5",
                "Fecha: 4 de enero de 2027, 16:31 GMT-5",
                "Date : 4 janvier 2027 à 16:31 UTC−5",
                "2027年1月4日 GMT-5 16:31",
                "4 января 2027 г. в 16:31",
                "2027. január 4. 16:31",
                "Date: 5 January 2027 at 6:31 am GMT+9"
            })
    void readsALocalisedTitle(String date) throws IOException {
        assertThat(lines(SIDE_BY_SIDE.replace("Date: January 4, 2027 at 4:31 PM EST", date)))
                .isEqualTo(EXPECTED);
    }

    @Test
    void settlesDayAndMonthByTheOtherDates() throws IOException {
        assertThat(lines(PARTS.replace("2027-01-04", "04/01/2027").replace("2027-01-15", "15/01/2027")))
                .isEqualTo(EXPECTED);
        assertThat(lines(PARTS.replace("2027-01-04", "01/04/2027").replace("2027-01-15", "01/15/2027")))
                .isEqualTo(EXPECTED);
        assertThat(lines("date,symbol,expiry,bid,ask\n01/02/2027,XYZ270305C00100000,05/03/2027,1,2"))
                .startsWith("clock 2027-02-01T10:00");
    }

    @Test
    void putsAnIndexsRootsInOneClass() throws IOException {
        assertThat(lines("""
                ^ABC (Abc Index),3000.5,-2
                Jan 04 2027 @ 20:49 ET
                Calls,Bid,Ask,Puts,Bid,Ask
                ABCW270115C03000000,2.95,3.1,ABC270115P03000000,1,2
                """))
                .contains(
                        "class ABC tick=standard kind=index",
                        "stock ABC 3000.50 3000.50",
                        "series ABCW270115C03000000 ABCW270115C03000000 class=ABC");
    }

    @Test
    void listsEachUnderlyingWithItsOwnPriceAndTick() throws IOException {
        assertThat(lines("""
                symbol,bid,ask,spot
                SPXW270115C05000000,3.1,3.2,5432.10986328125
                XYZ7270115C00100000,3.01,3.02,100
                """))
                .contains(
                        "class SPX tick=standard kind=index",
                        "stock SPX 5432.11 5432.11",
                        "class XYZ tick=all-penny",
                        "stock XYZ 100.00 100.00",
                        "series XYZ7270115C00100000 XYZ7270115C00100000 class=XYZ multiplier=10");
    }

    @Test
    void saysWhatItAssumed() throws IOException {
        assertThat(lines("symbol,bid,ask\nXYZ270115C00100000,n/a,1"))
                .containsExactly(
                        "clock 2027-01-15T10:00",
                        "class XYZ tick=standard",
                        "series XYZ270115C00100000 XYZ270115C00100000",
                        "away XYZ270115C00100000 0 1.00");
        assertThat(String.join("\n", notes)).contains("missing bid or ask", "the first expiry", "no price for XYZ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2027-01-04,XYZ,2027-01-15,90,C,2,1,,      | option: the quote is crossed (line 4: XYZ270115C00090000 2.00 x 1.00)
            2027-01-04,XYZ,2026-12-31,90,C,1,2,,      | option: expired before 2027-01-04
            2027-01-04,XYZ,2027-01-15,90,C,1.005,2,,  | option: the quote is finer than a cent
            2027-01-04,XYZ,2027-01-15,90,C,#REF!,2,,  | option: the bid is not a price (line 4: "#REF!")
            2027-01-04,XYZ,2027-01-15,90,C,1,1e99,,   | option: the ask is not a price
            2027-01-04,XYZ,2027-02-30,90,C,1,2,,      | option: the expiry is not a date
            2027-01-04,XYZ,15-01-27,90,C,1,2,,        | option: the expiry is not a date with one reading
            2027-01-04,XYZ,2027-01-15,0,C,1,2,,       | option: the strike is not from
            2027-01-04,XYZ,2027-01-15,90,X,1,2,,      | option: the right is not call or put
            2027-01-04,X Y Z,2027-01-15,90,C,1,2,,    | option: expected an OSI symbol, or a root
            2027-01-04,XYZ,2027-01-15,1200,P,0,1.01,, | option: it is listed twice
            2027-01-04,XYZ,2027-01-15,90,C,1,5,2,5,9,9 | row: its cells do not line up with the header
            2027-01-04,XYZ,2027-01-15,90,C,1,2        | row: its cells do not line up with the header
            2027-01-04,"XYZ,2027-01-15,90,C,1,2,,     | row: a quote mark is out of place
            """)
    void skipsABadRowAndSaysWhy(String row, String note) throws IOException {
        assertThat(lines(PARTS + row)).isEqualTo(EXPECTED);
        assertThat(notes).singleElement().asString().contains("skipped 1 " + note);
    }

    @Test
    void doesNotGuessTheRootOfAMissingSymbol() throws IOException {
        assertThat(lines("Symbol: XYZ" + SIDE_BY_SIDE.replace("XYZ270115P01200000", "")))
                .isEqualTo(EXPECTED.subList(0, 5));
        assertThat(notes).singleElement().asString().contains("skipped 1 option: expected an OSI symbol");
    }

    @Test
    void skipsARowThatContradictsItsSymbol() {
        assertThatThrownBy(() -> lines(SIDE_BY_SIDE.replace("1200.00", "1300")))
                .hasMessageContaining("strike is not the symbol's");
        assertThatThrownBy(() -> lines(SIDE_BY_SIDE.replace("Jan 15", "Jan 22")))
                .hasMessageContaining("expiry is not the symbol's");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            root,expiry,strike,right,bid,ask~XYZ,01/02/2027,90,C,1,2  | :2: the expiry "01/02/2027" may be 2027-02-01 or 2027-01-02
            root;expiry;strike;right;bid;ask~XYZ;270115;1.200;C;1;2   | :2: the strike "1.200" may be 1.200 or 1200
            Calls,Puts,Bid,Bid,Ask,Ask                                | :1: cannot tell which bid and ask are the calls'
            Expiry,Bid,Ask,Strike,Bid,Ask                             | :1: cannot tell which bid and ask are the calls'
            symbol,bid,ask,offer                                      | :1: expected one ask column, found 2
            symbol,bid,last                                           | :1: expected one ask column, found 0
            root,strike,right,bid,ask                                 | expected one expiry column, found 0
            symbol,bid,ask~XYZ270115C00100000,1,2~XYZ270115C00100000,1,3 | :3: XYZ270115C00100000 has another quote on line 2
            symbol,bid,ask                                            | it lists no options
            <html>                                                    | found no header row
            ~                                                         | the file is empty
            {"options": [~{"bid": 1                                   | :2: not valid JSON
            """)
    void refusesWhatItCannotBeSureOf(String text, String message) {
        assertThatThrownBy(() -> lines(text.replace('~', '\n')))
                .isInstanceOf(IOException.class)
                .hasMessageStartingWith(folder.toString())
                .hasMessageContaining(message);
    }

    @Test
    void limitsTheLinesOfATableAndTheDepthOfJson() throws IOException {
        String padding = " ".repeat(TextFile.MAX_LINE_CHARS + 1);
        assertThat(lines(padding + JSON)).isEqualTo(EXPECTED);
        assertThatThrownBy(() -> lines(padding + PARTS)).hasMessageContaining(":1: the line is longer");
        assertThatThrownBy(() -> lines("[".repeat(10_000))).hasMessageContaining("nesting depth");
    }

    @Test
    void aDamagedFileIsReadOrRefusedButNeverCrashes() {
        Random random = new Random(1);
        String damage = "0123456789,;.:-+/\"[]{}eE \n\tCP٣";
        for (String whole : List.of(SIDE_BY_SIDE, PARTS, JSON)) {
            for (int i = 0; i < 300; i++) {
                StringBuilder text = new StringBuilder(whole);
                for (int hits = 0; hits < 3; hits++) {
                    text.setCharAt(random.nextInt(text.length()), damage.charAt(random.nextInt(damage.length())));
                }
                try {
                    assertThat(lines(text.toString())).anyMatch(line -> line.startsWith("away "));
                } catch (IOException e) {
                    assertThat(e).hasMessageStartingWith(folder.toString());
                }
            }
        }
    }

    private List<String> lines(String text) throws IOException {
        return Chain.lines(Files.writeString(folder.resolve("chain"), text), notes::add);
    }

    /** The table with its columns in the opposite order; title rows stay. */
    private static String reversed(String table) {
        return table.lines()
                .map(line -> {
                    List<String> cells = Arrays.asList(line.split(",", -1));
                    if (!line.contains(":")) {
                        Collections.reverse(cells);
                    }
                    return String.join(",", cells);
                })
                .collect(Collectors.joining("\n"));
    }
}
