reslot_sources(sources)
add_library(reslot_proofs STATIC ${sources} ../fuzz/dice.c)
target_link_libraries(reslot_proofs PUBLIC reslot_fuzz)
