package org.loratwin.app.planning;

/** A range of lengths. */
public record LengthRange(double fromM, double toM) {
    /** The bounds of both coordinates in the paper's plant. */
    public static final LengthRange PAPER_AREA = new LengthRange(30, 42);

    private static final LengthRange PAPER_DISTANCES = new LengthRange(44, 57);
    private static final double SHORTEST_M = 0.1;
    private static final double LONGEST_M = 100_000;

    /** Reads FROM:TO or one length. An area may touch the gateway, but no distance is 0. */
    static LengthRange parse(String flag, String text, boolean fromZero) {
        double[] ends = Flags.numbers(text);
        if (ends.length == 1 || ends.length == 2) {
            LengthRange span = new LengthRange(ends[0], ends[ends.length - 1]);
            if (span.fromM >= (fromZero ? 0 : SHORTEST_M)
                    && span.fromM <= span.toM
                    && span.toM >= SHORTEST_M
                    && span.toM <= LONGEST_M) {
                return span;
            }
        }
        throw Flags.refusal(
                flag, "metres from 0.1 to 100000, as one number or as LOW:HIGH such as 30:42", "'" + text + "'");
    }

    /** Returns a gateway's rough idea of the distances in this area, set within it as the paper sets 44 to 57 m. */
    public LengthRange roughDistances() {
        return new LengthRange(like(PAPER_DISTANCES.fromM), like(PAPER_DISTANCES.toM));
    }

    public double middleM() {
        return (fromM + toM) / 2;
    }

    private double like(double paperDistanceM) {
        double share = (paperDistanceM / Math.sqrt(2) - PAPER_AREA.fromM) / (PAPER_AREA.toM - PAPER_AREA.fromM);
        return Math.round(1000 * Math.sqrt(2) * (fromM + share * (toM - fromM))) / 1000.0;
    }
}
