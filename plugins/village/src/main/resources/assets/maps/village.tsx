<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" name="village" tilewidth="16" tileheight="16" tilecount="240" columns="16">
 <image source="village.png" width="256" height="240"/>
 <tile id="20"><properties><property name="enter_from" value=""/></properties><animation><frame tileid="20" duration="400"/><frame tileid="21" duration="400"/><frame tileid="22" duration="400"/><frame tileid="21" duration="400"/></animation></tile>
 <tile id="21"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="22"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="23"><properties><property name="enter_from" value=""/></properties><animation><frame tileid="23" duration="400"/><frame tileid="24" duration="400"/><frame tileid="25" duration="400"/><frame tileid="24" duration="400"/></animation></tile>
 <tile id="24"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="25"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="26"><properties><property name="enter_from" value=""/></properties><animation><frame tileid="26" duration="400"/><frame tileid="27" duration="400"/><frame tileid="28" duration="400"/><frame tileid="27" duration="400"/></animation></tile>
 <tile id="27"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="28"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="29"><properties><property name="enter_from" value=""/></properties><animation><frame tileid="29" duration="400"/><frame tileid="30" duration="400"/><frame tileid="31" duration="400"/><frame tileid="30" duration="400"/></animation></tile>
 <tile id="30"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="31"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="32"><properties><property name="enter_from" value=""/></properties><animation><frame tileid="32" duration="400"/><frame tileid="33" duration="400"/><frame tileid="34" duration="400"/><frame tileid="33" duration="400"/></animation></tile>
 <tile id="33"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="34"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="35"><properties><property name="enter_from" value=""/></properties><animation><frame tileid="35" duration="400"/><frame tileid="36" duration="400"/><frame tileid="37" duration="400"/><frame tileid="36" duration="400"/></animation></tile>
 <tile id="36"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="37"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="38"><properties><property name="enter_from" value=""/></properties><animation><frame tileid="38" duration="400"/><frame tileid="39" duration="400"/><frame tileid="40" duration="400"/><frame tileid="39" duration="400"/></animation></tile>
 <tile id="39"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="40"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="41"><properties><property name="enter_from" value=""/></properties><animation><frame tileid="41" duration="400"/><frame tileid="42" duration="400"/><frame tileid="43" duration="400"/><frame tileid="42" duration="400"/></animation></tile>
 <tile id="42"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="43"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="44"><properties><property name="enter_from" value=""/></properties><animation><frame tileid="44" duration="400"/><frame tileid="45" duration="400"/><frame tileid="46" duration="400"/><frame tileid="45" duration="400"/></animation></tile>
 <tile id="45"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="46"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="47"><animation><frame tileid="47" duration="400"/><frame tileid="48" duration="400"/><frame tileid="48" duration="400"/></animation></tile>
 <tile id="49"><animation><frame tileid="49" duration="400"/><frame tileid="49" duration="400"/><frame tileid="50" duration="400"/><frame tileid="50" duration="400"/></animation></tile>
 <tile id="51"><animation><frame tileid="51" duration="400"/><frame tileid="51" duration="400"/><frame tileid="51" duration="400"/><frame tileid="52" duration="400"/><frame tileid="52" duration="400"/></animation></tile>
 <tile id="61"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="62"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="64"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="65"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="67"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="68"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="78"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="79"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="80"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="81"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="82"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="84"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="85"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="86"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="87"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="88"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="89"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="90"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="91"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="92"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="94"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="95"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="112"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="113"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="114"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="115"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="116"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="117"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="118"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="119"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="120"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="121"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="122"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="123"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="124"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="125"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="126"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="128"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="129"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="130"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="131"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="132"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="133"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="134"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="135"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="136"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="137"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="138"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="139"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="140"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="141"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="142"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="144"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="145"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="147"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="148"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="149"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="150"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="151"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="152"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="153"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="154"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="155"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="156"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="157"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="158"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="163"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="164"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="165"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="166"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="179"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="180"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="181"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="182"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="192"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="193"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="194"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="208"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="209"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="210"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="224"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="225"><properties><property name="enter_from" value=""/></properties></tile>
 <tile id="226"><properties><property name="enter_from" value=""/></properties></tile>
</tileset>
