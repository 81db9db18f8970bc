package io.pitman.study.internal.power;

/** A true effect, and the rows of a sample. */
record Scenario(double effect, long rows) {}
