package org.bmatching.internal.io.sides;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bmatching.internal.io.csv.WeightColumn;
import org.bmatching.internal.io.text.Flags;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;

/** The checks for rows and columns of a grid that are no members. */
final class GridDoubts {

    private static final Pattern TOTAL = Pattern.compile(
            "(?i)((grand|row|column|sub) ?)?(totals?|sums?|average|avg\\.?|mean|median)( (score|rating|points|votes|result))?|count|summe|gesamt");
    private static final Pattern CAPACITY = Pattern.compile(
            "(?i).*\\b(capacit(y|ies)|kapazit.t|quotas?)( ?\\(.*\\)| (of|per) .*)?|cap|limit|maximum|minimum|seats|places|slots|spots"
                    + "|supply|demand|needed|required|(max|min)(imum)?[ ._-]*(no|number|load|size|students?|people|papers|reviews|shifts|hours|seats|places)\\b.*");

    /** Ids are at least this many times the usual weights. */
    private static final double ID_FACTOR = 100;

    private static final double TOP_RATING = 10;

    /** So many rows that count up from 0 or 1 are numbered. */
    private static final int COUNTING = 6;

    private static final String LIMITS = ", and give any limits with --load or --quotas";

    private GridDoubts() {}

    /** Whether a row, on side 0, or a column looks like something else. */
    private interface Sign {
        boolean shows(int side, int member, String name);
    }

    static void totals(Cells cells) throws InputException {
        Pairs pairs = cells.pairs();
        refuse(
                cells,
                "totals",
                "",
                (side, member, name) -> TOTAL.matcher(name).matches()
                        || (isOutermost(pairs, side, member) && sumsUp(pairs, side, member)));
    }

    static void capacities(Cells cells) throws InputException {
        refuse(
                cells,
                "capacities",
                LIMITS,
                (side, member, name) -> CAPACITY.matcher(name).matches());
    }

    /** Where most rows or columns hold ratings, one with numbers of twice their scale holds something else. One is enough beside marks. */
    static void misfits(Cells cells) throws InputException {
        Pairs pairs = cells.pairs();
        if (!(cells.shape() instanceof Cells.Margins)) {
            return;
        }
        List<List<DoubleSummaryStatistics>> lines =
                List.of(byMember(pairs, 0, pairs.weighted()), byMember(pairs, 1, pairs.weighted()));
        List<double[]> tops = lines.stream()
                .map(own -> own.stream()
                        .mapToDouble(DoubleSummaryStatistics::getMax)
                        .filter(top -> top >= 0 && top <= TOP_RATING)
                        .sorted()
                        .toArray())
                .toList();

        refuse(cells, "numbers of another kind than the others", LIMITS, (side, member, name) -> {
            double own = lines.get(side).get(member).getMax();
            double[] rated = tops.get(side);
            int others = rated.length - (rated.length > 0 && rated[rated.length - 1] == own ? 1 : 0);
            if (others < 2 || 2 * others < lines.get(side).size() || own < 2 * Math.max(1, rated[others - 1])) {
                return false;
            }
            double scale = Math.max(1, rated[others - 1]);
            double[] numbers = numbers(pairs, side, member);
            boolean onlyOne = scale == 1 && others == lines.get(side).size() - 1 && isOutermost(pairs, side, member);
            long above = Arrays.stream(numbers).filter(number -> number > scale).count();
            return onlyOne || 2 * above > Math.max(2, numbers.length);
        });
    }

    static void ids(Cells cells) throws InputException {
        Pairs pairs = cells.pairs();
        if (cells.shape() instanceof Cells.Margins) {
            List<DoubleSummaryStatistics> columns = byMember(pairs, 1, pairs.weighted());
            double[] largest = columns.stream()
                    .filter(own -> own.getCount() > 0)
                    .mapToDouble(own -> Math.max(own.getMax(), -own.getMin()))
                    .sorted()
                    .toArray();
            double usual = largest.length == 0 ? 0 : largest[(largest.length - 1) / 2];
            refuse(
                    cells,
                    "ids",
                    "",
                    (side, member, name) -> side == 1
                            && ((WeightColumn.isId(name) && areDistinct(numbers(pairs, side, member)))
                                    || lookLikeIds(pairs, member, columns.get(member), usual)));
        }
    }

    private static void refuse(Cells cells, String what, String instead, Sign sign) throws InputException {
        if (!(cells.shape() instanceof Cells.Margins margins)) {
            return;
        }
        Pairs pairs = cells.pairs();
        for (int side = 0; side < 2; side++) {
            List<String> names =
                    (side == 0 ? margins.labels().left() : margins.labels().top())
                            ? pairs.sides.get(side).names
                            : List.of();
            for (int member = 0; member < names.size(); member++) {
                String name = names.get(member);
                if (!cells.settings().keeps(name) && sign.shows(side, member, name)) {
                    long line = side == 1
                            ? margins.line()
                            : of(pairs, side, member)
                                    .mapToLong(pairs::line)
                                    .findFirst()
                                    .orElse(0);
                    throw cells.refusal(
                            line,
                            "the " + (side == 0 ? "row " : "column ") + Source.quote(name) + " seems to hold " + what
                                    + ". If so, pass "
                                    + Flags.list("--ignore", name) + instead
                                    + ". If it is a name like the others, pass "
                                    + Flags.list("--keep", name) + ".");
                }
            }
        }
    }

    private static IntStream of(Pairs pairs, int side, int member) {
        return pairs.weighted().filter(pair -> pairs.member(pair, side) == member);
    }

    private static double[] numbers(Pairs pairs, int side, int member) {
        return of(pairs, side, member)
                .mapToDouble(pair -> pairs.weight(pair).doubleValue())
                .toArray();
    }

    private static List<DoubleSummaryStatistics> byMember(Pairs pairs, int side, IntStream some) {
        List<DoubleSummaryStatistics> all = Stream.generate(DoubleSummaryStatistics::new)
                .limit(pairs.sides.get(side).names.size())
                .toList();
        some.forEach(pair ->
                all.get(pairs.member(pair, side)).accept(pairs.weight(pair).doubleValue()));
        return all;
    }

    private static boolean isOutermost(Pairs pairs, int side, int member) {
        return member == 0 || member == pairs.sides.get(side).names.size() - 1;
    }

    /** Whether each of its cells is the sum or the mean of the others beside it, in more cells than chance would have it. */
    private static boolean sumsUp(Pairs pairs, int side, int member) {
        List<DoubleSummaryStatistics> others =
                byMember(pairs, 1 - side, pairs.weighted().filter(pair -> pairs.member(pair, side) != member));
        int sums = 0;
        int means = 0;
        for (int pair : of(pairs, side, member).toArray()) {
            DoubleSummaryStatistics beside = others.get(pairs.member(pair, 1 - side));
            BigDecimal own = pairs.weight(pair);
            double error = 1e-9 * Math.abs(own.doubleValue())
                    + (own.scale() > 0 ? own.ulp().doubleValue() / 2 : 0);
            boolean isSum = Math.abs(own.doubleValue() - beside.getSum()) <= error;
            boolean isMean = Math.abs(own.doubleValue() - beside.getAverage()) <= error;
            boolean telling = beside.getCount() > 1 && beside.getSum() != beside.getMax();
            sums = sums < 0 || !isSum ? -1 : sums + (telling ? 1 : 0);
            means = means < 0 || !isMean ? -1 : means + (beside.getMin() < beside.getMax() ? 1 : 0);
        }
        return sums >= 2 || means >= 3;
    }

    private static boolean areDistinct(double[] numbers) {
        return Arrays.stream(numbers)
                        .filter(number -> number == Math.rint(number))
                        .distinct()
                        .count()
                == numbers.length;
    }

    /** Whether a full column of whole numbers dwarfs the weights, or numbers the rows. */
    private static boolean lookLikeIds(Pairs pairs, int column, DoubleSummaryStatistics own, double usual) {
        boolean dwarfs = own.getMin() >= ID_FACTOR * Math.max(TOP_RATING / 2, usual);
        boolean counts = column < 2 && own.getCount() >= COUNTING && own.getMax() > usual;
        if (own.getCount() < Math.max(2, pairs.sides.get(0).names.size()) || !(dwarfs || counts)) {
            return false;
        }
        double[] numbers = numbers(pairs, 1, column);
        return dwarfs
                ? areDistinct(numbers)
                : IntStream.range(0, numbers.length).allMatch(i -> numbers[i] == numbers[0] + i);
    }
}
