package org.circuitlu.web.comparisons;

import com.fasterxml.jackson.annotation.JsonProperty;

/** How a figure stands to the baseline's. */
enum Verdict {
    @JsonProperty("same")
    SAME,
    @JsonProperty("lower")
    LOWER,
    @JsonProperty("higher")
    HIGHER,
    @JsonProperty("within-noise")
    WITHIN_NOISE,
    /** The times differ, but too few samples were taken to say whether that is chance. */
    @JsonProperty("unconfirmed")
    UNCONFIRMED
}
