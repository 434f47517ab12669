# The claims, the constructions, the searches and the game.

reslot_sources(sources)
add_library(reslot_proofs STATIC ${sources})
target_link_libraries(reslot_proofs PUBLIC reslot_fuzz)
