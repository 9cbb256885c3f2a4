package org.bmatching.examples.rides;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bmatching.api.SideConstraints;
import org.bmatching.examples.Example;
import org.bmatching.optaplanner.BMatchingPlugin;
import org.optaplanner.core.config.solver.SolverConfig;

/** Generates or reads a day of requests, plans it live, and prints the rides. */
public final class RidesExample implements Example<RidePlan> {
    private static final int RIDES_PER_REQUEST = 5;
    private static final int DAY_SECONDS = 4 * 3600;
    /** Riders who share a ride are at most this far apart in the order of requests. */
    private static final int NEARBY = 30;

    private static final int SHOWN = 10;

    /** A fleet that could drive three fifths of the demand if nobody shared. */
    static int fleetFor(long secondsAlone, int daySeconds) {
        return (int) Math.max(1, secondsAlone * 3 / 5 / Math.max(FleetWindow.SECONDS, daySeconds));
    }

    @Override
    public SolverConfig config() {
        SolverConfig own = SolverConfig.createFromXmlResource("org/bmatching/examples/rides.xml");
        return BMatchingPlugin.defaults()
                .withSideConstraints(SideConstraints.NONE)
                .addTo(own);
    }

    @Override
    public RidePlan generate(int edges, long seed) {
        Random random = new Random(seed);
        int[] alone = random.ints(edges / RIDES_PER_REQUEST + 1, 300, 1200).toArray();
        int vehicles = fleetFor(Arrays.stream(alone).asLongStream().sum(), DAY_SECONDS);
        List<Ride> rides = new ArrayList<>();
        for (int first = 0; first < alone.length; first++) {
            for (int i = 0; i < RIDES_PER_REQUEST; i++) {
                IntStream others =
                        random.ints(i == 0 ? 0 : 1 + random.nextInt(3), first, Math.min(alone.length, first + NEARBY));
                int[] riders =
                        IntStream.concat(IntStream.of(first), others).distinct().toArray();
                int total = Arrays.stream(riders).map(rider -> alone[rider]).sum();
                int longest =
                        Arrays.stream(riders).map(rider -> alone[rider]).max().orElseThrow();
                int seconds = longest + (total - longest) * (20 + random.nextInt(70)) / 100;
                int start = (int) ((long) DAY_SECONDS * first / alone.length);
                rides.add(new Ride(
                        rides.size(),
                        Arrays.stream(riders).mapToObj(Request::new).toList(),
                        start,
                        seconds,
                        total,
                        vehicles));
            }
        }
        return new RidePlan(rides, vehicles);
    }

    @Override
    public RidePlan read(Path file) throws IOException {
        return ExmasFile.read(file);
    }

    @Override
    public RidePlan solve(RidePlan problem, Duration time, PrintWriter out) {
        return new Dispatcher(problem, out).run(config(), time);
    }

    @Override
    public void print(RidePlan plan, PrintWriter out) {
        List<Ride> driven = plan.rides.stream()
                .filter(Ride::isDriven)
                .sorted(Comparator.comparingInt(ride -> ride.start))
                .toList();
        out.printf(
                "%d vehicles drive %d of %d possible rides, and serve %d of %d riders. The first:%n",
                plan.vehicles,
                driven.size(),
                plan.rides.size(),
                driven.stream().mapToInt(ride -> ride.riders.size()).sum(),
                plan.rides.stream()
                        .flatMap(ride -> ride.riders.stream())
                        .distinct()
                        .count());
        for (Ride ride : driven.subList(0, Math.min(SHOWN, driven.size()))) {
            out.printf(
                    "  %d:%02d  %2d min  riders %s%s%n",
                    ride.start / 3600,
                    ride.start / 60 % 60,
                    ride.seconds / 60,
                    ride.riders.stream()
                            .map(rider -> String.valueOf(rider.number()))
                            .collect(Collectors.joining(", ")),
                    ride.confirmed ? "  (confirmed)" : "");
        }
        out.println("Score: " + plan.score);
    }
}
