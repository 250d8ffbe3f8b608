package org.circuitlu.internal.ordering;

/** What {@link MinimumDegree} minimizes at each step. The deficiency variants follow Rothberg and Eisenstat. */
enum Score {
    /** The approximate external degree (Amestoy, Davis and Duff). */
    DEGREE("amd"),
    /** The pairs of neighbours that the newest clique has not joined already. */
    DEFICIENCY("amf"),
    /** The deficiency for each row eliminated, which favours large supervariables and suits meshes. */
    MEAN_DEFICIENCY("amf-mean"),
    /** Between the last two: the deficiency over the root of the number of rows. */
    ROOT_DEFICIENCY("amf-root");

    /** The candidate's name in reports. */
    final String label;

    Score(String label) {
        this.label = label;
    }

    /**
     * Scores a supervariable of {@code rows} rows with {@code degree} neighbours outside it, of which {@code clique}
     * lie in the newest element.
     */
    float of(int degree, int clique, int rows) {
        if (this == DEGREE) {
            return degree;
        }
        float deficiency = 0.5f * (degree - clique) * (degree + clique - 1f);
        if (this == DEFICIENCY) {
            return deficiency;
        }
        return deficiency / (this == MEAN_DEFICIENCY ? rows : (float) Math.sqrt(rows));
    }
}
