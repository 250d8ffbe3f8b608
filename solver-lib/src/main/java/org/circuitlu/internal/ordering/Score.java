package org.circuitlu.internal.ordering;

/** What {@link MinimumDegree} minimizes at each step. The deficiency variants follow Rothberg and Eisenstat. */
enum Score {
    /** The approximate external degree (Amestoy, Davis and Duff). */
    DEGREE("amd"),
    /** The pairs of neighbours not yet joined by the newest clique. */
    DEFICIENCY("amf"),
    /** The deficiency for each row eliminated. */
    MEAN_DEFICIENCY("ammf"),
    ROOT("amrf"), ALL("all"), ALLMEAN("allmean"), ALLROOT("allroot"), IND("amind");

    final String label;

    Score(String label) {
        this.label = label;
    }

    /**
     * Scores a supervariable of {@code weight} rows with {@code degree} neighbours outside it, of which {@code clique}
     * lie in the newest element.
     */
    float of(int degree, int clique, int weight, float joined) {
        if (this == DEGREE) {
            return degree;
        }
        float deficiency = 0.5f * (degree - clique) * (degree + clique - 1f);
        return switch (this) {
            case DEFICIENCY -> deficiency;
            case MEAN_DEFICIENCY -> deficiency / weight;
            case ROOT -> deficiency / (float) Math.sqrt(weight);
            case ALL -> Math.max(0, deficiency - joined);
            case ALLMEAN -> Math.max(0, deficiency - joined) / weight;
            case ALLROOT -> Math.max(0, deficiency - joined) / (float) Math.sqrt(weight);
            default -> Math.max(0, deficiency - (float) degree * (weight - 1));
        };
    }
}
