package org.circuitlu.web.exercises;

/**
 * What became of an answer.
 *
 * @param lesson the address of the step that shows why, on this exercise's matrix
 */
public record Marking(
        boolean correct, String explanation, String lesson, Answer given, Answer solution, String solutionText) {}
