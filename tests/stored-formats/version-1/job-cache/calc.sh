#!/bin/sh
# Fails unless the variable names the tool, so a test cannot run a job unnoticed.
exec "${SAMPLE_TOOL:?}" forces supercell.xyz --extxyz --model $(cat model.txt)
