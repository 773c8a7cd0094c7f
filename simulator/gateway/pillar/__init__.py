"""The conventions of NYSE's Pillar FIX gateway, as changes to what `fix42` reads and writes."""
